import type { Around } from "../../../lookup/operation.ts";
import { CellFailure, failureOf } from "../cell-failure.ts";

function failureIn(hook: keyof Around, error: unknown): CellFailure {
  if (error instanceof CellFailure) return error;
  const { status, message, stack } = failureOf(error);
  return new CellFailure(status, `in its ${hook}, ${message}`, { stack });
}

/** The same hooks, whose errors say which of them has failed. */
export function namingFailures(around: Around): Around {
  return {
    async setup(): Promise<unknown> {
      try {
        return await around.setup?.();
      } catch (error) {
        throw failureIn("setup", error);
      }
    },
    async teardown(input, result): Promise<void> {
      try {
        await around.teardown?.(input, result);
      } catch (error) {
        throw failureIn("teardown", error);
      }
    },
  };
}
