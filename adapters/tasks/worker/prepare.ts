// Makes a benchmark of the task that its file has stopped at.

import { platform } from "../../../harness/worker/platform.ts";
import type { Prepare } from "../../../harness/worker/prepared.ts";
import type { Prepared } from "../../../harness/worker/timed/loops.ts";
import { FIRST_TASK } from "../../../plugins/benchmark-files/listing.ts";
import type { PluginRef } from "../../../plugins/plugin-ref.ts";
import type { Body, Task } from "../libraries/task.ts";

async function open(task: Task): Promise<Body> {
  for (const hook of task.open) await hook();
  const closing = [...task.close, ...(task.leave ?? [])];
  const close = async (): Promise<void> => {
    for (const hook of closing) await hook();
  };
  if (closing.length > 0) platform.beforeStopping(close);
  return task.body();
}

// A worker may prepare one task for several cells.
const opened = new WeakMap<Task, Promise<Body>>();

export const prepareTask: Prepare = async ({ subject }, importFile): Promise<Prepared> => {
  const { file, script } = subject as PluginRef;
  const task = (await importFile(file)).default as Task;
  // That cell is there for the import alone.
  if (script?.stopsAt === FIRST_TASK) return { create: () => () => null, inputs: [[]], mayAwait: false };
  if (!opened.has(task)) opened.set(task, open(task));
  const { call, before, after } = await (opened.get(task) as Promise<Body>);
  await platform.finishPendingWork();
  const hooks = before || after ? { setup: before, teardown: after } : undefined;
  return { create: () => call, inputs: [[]], mayAwait: true, hooks };
};
