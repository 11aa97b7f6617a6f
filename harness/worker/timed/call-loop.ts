// The timed loop of an operation, which may be async and may have a set-up.

import type { Around } from "../../../lookup/operation.ts";
import type { Workload } from "../../../lookup/workload.ts";
import type { Lookup } from "../plugins.ts";
import type { Clocks } from "./slices.ts";

export interface CallLoop {
  /** Makes that many calls, one after the other. It gives a promise if any has to be awaited. */
  run: (count: number) => Promise<void> | undefined;
  /** Whether a call has given a promise. */
  hasAwaited: () => boolean;
  /** With a set-up or a teardown: the time of all calls so far, without those. */
  timedNs?: () => number;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

function plainLoop({ queries, changes, cold }: Workload<Lookup>, create: () => Lookup): CallLoop {
  const answers: unknown[] = [null];
  let operation = create();
  let cursor = 0;
  let hasAwaited = false;
  const call = (): unknown => {
    if (cursor === queries.length) {
      cursor = 0;
      if (cold) operation = create();
    }
    const query = queries[cursor] as unknown[];
    changes?.[cursor]?.();
    cursor++;
    return operation(query[0], query[1], query[2], query[3]);
  };
  const runAwaiting = async (pending: PromiseLike<unknown>, count: number): Promise<void> => {
    hasAwaited = true;
    answers[0] = await pending;
    for (let left = count; left > 0; left--) answers[0] = await call();
  };
  const run: CallLoop["run"] = (count) => {
    for (let left = count; left > 0; left--) {
      const answer = call();
      if (isThenable(answer)) return runAwaiting(answer, left - 1);
      answers[0] = answer;
    }
    return undefined;
  };
  return { run, hasAwaited: () => hasAwaited };
}

/** Each call is timed alone. */
function loopAround(operation: Lookup, { setup, teardown }: Around, { wallNs, now }: Omit<Clocks, "probe">): CallLoop {
  let timed = 0;
  let hasAwaited = false;
  const run = async (count: number): Promise<void> => {
    for (let left = count; left > 0; left--) {
      const input = await setup?.();
      let result: unknown;
      try {
        const outerStart = now();
        const start = wallNs();
        result = operation(input);
        if (isThenable(result)) {
          hasAwaited = true;
          result = await result;
        }
        // The slow clock's span is the shorter only if the call lost the CPU.
        timed += Math.min(wallNs() - start, now() - outerStart);
      } catch (error) {
        // The teardown may well fail too, for lack of a result, which must not hide the cause.
        await (async (): Promise<unknown> => teardown?.(input, undefined))().catch(() => {});
        throw error;
      }
      await teardown?.(input, result);
    }
  };
  return { run, hasAwaited: () => hasAwaited, timedNs: () => timed };
}

export function createCallLoop(
  workload: Workload<Lookup>,
  create: () => Lookup,
  around: Around | undefined,
  clocks: Omit<Clocks, "probe">,
): CallLoop {
  return around ? loopAround(create(), around, clocks) : plainLoop(workload, create);
}
