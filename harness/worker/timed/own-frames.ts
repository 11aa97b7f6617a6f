/**
 * An error's cost depends on the frames in its stack trace. These fill the trace, so that it is alike on any
 * engine. They cost a third more once they are optimised, so this is called only a few dozen times.
 */
export function belowOwnFrames<Input, Result>(frames: number, work: (input: Input) => Result, input: Input): Result {
  if (frames === 0) return work(input);
  // Not a tail call, which leaves no frame on Bun.
  const result = belowOwnFrames(frames - 1, work, input);
  return result;
}
