// All of our code that is on the stack while a lookup is timed. The compiler shapes it to that lookup, so each
// cell gets a copy of its own.
export { createCallLoop } from "./call-loop.ts";
export { belowOwnFrames } from "./own-frames.ts";
export { createQueryLoop } from "./query-loop.ts";
export { createSlicer } from "./slices.ts";
export { finish } from "./steps.ts";
export { warmUp } from "./warm-up.ts";
