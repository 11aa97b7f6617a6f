// To have a task timed, its file runs up to it and stays there, so all that the file has prepared is as the task would find it.

import { CellFailure } from "../../../harness/worker/failure.ts";
import { NativePromise } from "../../../harness/worker/timed/loops.ts";
import { memoize } from "../../../input/collections.ts";
import { FIRST_TASK } from "../../../plugins/benchmark-files/listing.ts";
import type { ImportFile, Namespace } from "../../../plugins/load/import-plugin.ts";
import type { Script } from "../../../plugins/plugin-ref.ts";
import { runSteps, type Steps } from "../libraries/steps.ts";
import type { Task } from "../libraries/task.ts";
import { listTasks } from "./list-tasks.ts";
import { adaptLibraries, MADE_UP_NS, runUntilStopped, STOPPED } from "./run-file.ts";
import { surround } from "./surroundings.ts";
import { taskNamer } from "./task-names.ts";
import { tryTask } from "./try-task.ts";

async function reachTask(file: string, importFile: ImportFile, { stopsAt, earlierCalls }: Script): Promise<Task> {
  const nameTask = taskNamer();
  let reached: Task | undefined;
  function* passOver(task: Task, calls: number): Steps<number> {
    try {
      return (yield* tryTask(task, calls)).ns;
    } catch {
      // That task's own cell tells of it.
      return MADE_UP_NS;
    }
  }
  await runUntilStopped(file, importFile, (task, stop) => {
    const { key } = nameTask(task);
    if (key === stopsAt || stopsAt === FIRST_TASK) reached ??= task;
    if (reached === undefined) return earlierCalls?.[key] ? runSteps(passOver(task, earlierCalls[key])) : MADE_UP_NS;
    stop();
    if (task.blocks) throw STOPPED;
    return new NativePromise(() => {});
  });
  if (reached) return reached;
  throw new CellFailure("error", "its file has ended without running it. Give the task the same name in every run");
}

/** The file is run when it is first imported. Its default export is then the listing, or the task that it has stopped at. */
export function importerOfScript(file: string, script: Script, importFile: ImportFile, scratch: string): ImportFile {
  const run = async (): Promise<Namespace> => {
    const others = script.others ?? [];
    const isListing = script.stopsAt === undefined;
    return { default: await (isListing ? listTasks(file, importFile, others) : reachTask(file, importFile, script)) };
  };
  surround(file, scratch);
  adaptLibraries();
  return memoize((wanted: string) => (wanted === file ? run() : importFile(wanted)));
}
