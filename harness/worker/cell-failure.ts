import type { Failure } from "../protocol.ts";
import { describeValue } from "./describe-value.ts";

/** A fault that we have worded ourselves. */
export class CellFailure extends Error {
  readonly failure: Failure;

  constructor(status: Failure["status"], message: string, details: Pick<Failure, "culprit" | "stack"> = {}) {
    super(message);
    this.failure = { status, message, ...details };
  }
}

export function stackOf(thrown: unknown): string | undefined {
  return thrown instanceof Error ? String(thrown.stack) : undefined;
}

export function failureOf(error: unknown): Failure {
  if (error instanceof CellFailure) return error.failure;
  const { message, code } = (error ?? {}) as { message?: unknown; code?: unknown };
  return {
    status: "error",
    message: typeof message === "string" ? message : `threw ${describeValue(error)}`,
    stack: stackOf(error),
    thrown: /MODULE_NOT_FOUND$/.test(String(code)) ? "missing module" : "other",
  };
}
