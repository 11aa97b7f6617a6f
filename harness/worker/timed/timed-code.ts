// All of our code that is on the stack while a call is timed. The compiler shapes it to that call, so each
// benchmark gets a copy of its own.
export { createLoop } from "./loops.ts";
export { belowOwnFrames, createSlicer, finish } from "./slices.ts";
export { warmUp } from "./warm-up.ts";
