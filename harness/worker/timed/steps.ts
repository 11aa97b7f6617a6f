// Lookups must be timed without a return to the event loop, and async operations cannot be. Timing code that serves
// both is a generator, which yields whatever may have to be awaited.

export type Steps<Result> = Generator<unknown, Result, unknown>;

// Taken from the language, since a plugin may have replaced the global.
const NativePromise = (async (): Promise<void> => {})().constructor as PromiseConstructor;

/** Gives a promise only if a step has yielded one. */
export function finish<Result>(steps: Steps<Result>, answer?: unknown): Result | Promise<Result> {
  let step = steps.next(answer);
  while (!step.done) {
    if (step.value instanceof NativePromise) return step.value.then((value: unknown) => finish(steps, value));
    step = steps.next(step.value);
  }
  return step.value;
}
