import type { Strategy } from "./strategy.ts";

/** The question that has no right answer: a function only has to return. */
export const OPERATION = "operation";

/** A user's own question may have that name too, and then it has no `since`. */
export function isOperation({ name, since }: { name: string; since?: unknown }): boolean {
  return name === OPERATION && since !== undefined;
}

/** What runs around each call of an operation, untimed. Either may be async. */
export interface Around<Input = unknown, Result = unknown> {
  /** Gives the call's input. */
  setup?: () => Input | PromiseLike<Input>;
  /** It runs even if the call throws, and then it gets no result. */
  teardown?: (input: Input, result: Result | undefined) => unknown;
}

export interface Operation<Input = void> extends Strategy<(input: Input) => unknown> {
  around?: Around;
}

function refuseBadOptions(name: string, around: object): void {
  const isHook = ([key, hook]: [string, unknown]): boolean =>
    ["setup", "teardown"].includes(key) && (hook === undefined || typeof hook === "function");
  if (typeof around !== "object" || around === null || !Object.entries(around).every(isHook))
    throw new TypeError(`the third argument of the operation "${name}" takes only the functions { setup, teardown }`);
}

/** Makes any function a strategy, so that `run` and `gate` can time it. A promise that it gives is awaited. */
export function defineOperation(name: string, operation: () => unknown): Operation;
export function defineOperation<Input = void, Result = unknown>(
  name: string,
  operation: (input: Input) => Result,
  around: Around<Input, Awaited<Result>>,
): Operation<Input>;
export function defineOperation(
  name: string,
  operation: (input?: unknown) => unknown,
  around: Around = {},
): Operation<unknown> {
  refuseBadOptions(name, around);
  if (!around.setup && !around.teardown) return { name, question: OPERATION, create: () => () => operation() };
  return { name, question: OPERATION, around, create: () => (input) => operation(input) };
}
