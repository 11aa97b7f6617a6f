// Calls a task briefly where its file would have it timed, so that the file goes on as it would under its own library.

import { platform } from "../../../harness/worker/platform.ts";
import { keepAlive } from "../../../harness/worker/vital-signs.ts";
import { isPending, type Steps } from "../libraries/steps.ts";
import type { Body, Task } from "../libraries/task.ts";

// Long enough for a simple task to be compiled.
const TRIAL_NS = 20_000_000;

export interface Trial {
  /** For a call, in the fastest batch. */
  ns: number;
  calls: number;
}

/** Gives the nanoseconds that they took, without the hooks. */
function* callBatch({ call, before, after }: Body, count: number, task: Task): Steps<number> {
  const { wallNs } = platform;
  let inHooks = 0;
  function* untimed(hook: () => unknown): Steps<unknown> {
    const from = wallNs();
    const given = yield hook();
    inHooks += wallNs() - from;
    return given;
  }
  const start = wallNs();
  for (let left = count; left > 0; left--) {
    let result = call(before && (yield* untimed(before)));
    if (isPending(result)) {
      // Its library would not wait either. Why it rejects is told where the task is timed.
      if (task.blocks) result.then(undefined, () => {});
      else result = yield result;
    }
    if (left === 1) task.checkResult?.(result);
    if (after) yield* untimed(after);
  }
  return Math.max(1, wallNs() - start - inHooks);
}

/** With `exactCalls`, what it leaves behind does not depend on its speed. */
export function* tryTask(task: Task, exactCalls?: number): Steps<Trial> {
  const { wallNs, turns } = platform;
  // A file that does not await its suite goes on before the first call.
  if (!task.blocks) yield platform.turnEventLoop();
  for (const hook of task.open) yield hook();
  try {
    const body = task.body();
    const end = wallNs() + TRIAL_NS;
    const trial = { ns: Number.POSITIVE_INFINITY, calls: 0 };
    for (let count = 1; exactCalls === undefined ? wallNs() < end : trial.calls < exactCalls; ) {
      const batch = Math.min(count, (exactCalls ?? Number.POSITIVE_INFINITY) - trial.calls);
      const start = wallNs();
      trial.ns = Math.min(trial.ns, (yield* callBatch(body, batch, task)) / batch);
      trial.calls += batch;
      if (wallNs() - start < turns.sliceNs) count *= 2;
      keepAlive();
    }
    return trial;
  } finally {
    for (const hook of task.close) yield hook();
  }
}
