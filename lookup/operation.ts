import type { Strategy } from "./strategy.ts";

/** The question that has no right answer: a function only has to return. */
export const OPERATION = "operation";

/** A user's own question may have that name too, and then it has no `since`. */
export function isOperation({ name, since }: { name: string; since?: unknown }): boolean {
  return name === OPERATION && since !== undefined;
}

/** Makes any function a strategy, so that `run` and `gate` can time it. It is called with no arguments. */
export function defineOperation(name: string, operation: () => unknown): Strategy<() => unknown> {
  return { name, question: OPERATION, create: () => () => operation() };
}
