// A library may run its tasks synchronously or not. Code that serves both is a generator, which yields what it may have to await.

export type Steps<Result> = Generator<unknown, Result, unknown>;

export function isPending(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Gives a promise only if a step has yielded one. A rejection is thrown where that was yielded. */
export function runSteps<Result>(
  steps: Steps<Result>,
  resume: () => IteratorResult<unknown, Result> = () => steps.next(),
): Result | Promise<Result> {
  let step = resume();
  while (!step.done) {
    if (isPending(step.value)) {
      return Promise.resolve(step.value).then(
        (value) => runSteps(steps, () => steps.next(value)),
        (error: unknown) => runSteps(steps, () => steps.throw(error)),
      );
    }
    step = steps.next(step.value);
  }
  return step.value;
}
