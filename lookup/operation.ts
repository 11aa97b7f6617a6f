import type { Strategy } from "./strategy.ts";

/** What the flags and the results file have in place of a question's name, for an operation. */
export const OPERATION = "operation";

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

/** The `code` of an error whose message already has its remedy. */
export const BAD_USE = "ERR_LOOKUP_BENCH_USAGE";

function faultOf(name: unknown, operation: unknown, around: unknown): string | undefined {
  if (typeof name !== "string") return "an operation needs a name first";
  if (typeof operation !== "function")
    return `the operation "${name}" needs a function to call. If you gave it the result of a call, put "() =>" before that`;
  const rule = `the third argument of the operation "${name}" takes only the functions { setup, teardown }`;
  if (typeof around !== "object" || around === null) return rule;
  for (const [key, hook] of Object.entries(around)) {
    if (!["setup", "teardown"].includes(key)) return `${rule}, and has "${key}"`;
    if (hook !== undefined && typeof hook !== "function") return `${rule}, and its ${key} is no function`;
  }
  return undefined;
}

/** Lets `run` and `gate` time any function. A promise that it gives is awaited, and the work that it queues counts. */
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
  const fault = faultOf(name, operation, around);
  if (fault !== undefined) {
    const example = 'defineOperation("name", (input) => work(input), { setup: () => input })';
    throw Object.assign(new TypeError(`${fault}. An operation looks like: ${example}`), { code: BAD_USE });
  }
  if (!around.setup && !around.teardown) return { name, question: OPERATION, create: () => () => operation() };
  return { name, question: OPERATION, around, create: () => (input) => operation(input) };
}
