// Runs a file to its end, and tries each of its tasks on the way.

import { readFileSync } from "node:fs";
import { CellFailure, failureOf } from "../../../harness/worker/failure.ts";
import { platform } from "../../../harness/worker/platform.ts";
import { NativePromise } from "../../../harness/worker/timed/loops.ts";
import type { ListedTask, Listing } from "../../../plugins/benchmark-files/listing.ts";
import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import { noteUses } from "../../../plugins/load/note-uses.ts";
import { runSteps, type Steps } from "../libraries/steps.ts";
import { Refusal, type Task } from "../libraries/task.ts";
import { MADE_UP_NS, runUntilStopped, STOPPED } from "./run-file.ts";
import { neededTasksFinder } from "./shared-variables.ts";
import { watchForStarts } from "./surroundings.ts";
import { taskNamer } from "./task-names.ts";
import { tryTask } from "./try-task.ts";

const RUN_BEFORE_FINALLY = /\btry\s*\{(?:(?!\btry\b)[\s\S])*?\.run(Sync)?\((?:(?!\btry\b)[\s\S])*?\}\s*finally\b/;

const REMEDIES = {
  beforeTasks:
    "Correct that. If it does run under its own library, note that here it gets no arguments, and nothing of Vite's, such as import.meta.env",
  afterTasks: "The results that it reads here are rough or made up, so any check of them belongs in another file",
};

// The wall clock would hold the wait for our compiler.
const cpuSeconds = (): number => process.cpuUsage().user / 1e6;

function faultOf(error: unknown): ListedTask["fault"] {
  return { status: error instanceof Refusal ? "unsupported" : "error", message: failureOf(error).message };
}

/** A missing module keeps its kind, by which a gate knows to install or to build. */
function withRemedy(error: unknown, hasMetTasks: boolean): unknown {
  const { message, stack, thrown } = failureOf(error);
  if (error instanceof Refusal) return new CellFailure("error", message);
  if (thrown !== "other") return error;
  const remedy = hasMetTasks ? REMEDIES.afterTasks : REMEDIES.beforeTasks;
  return new CellFailure("error", message.split("\n")[0] as string, { stack, thrown, remedy });
}

/** Gives the function that takes the last error which the file has printed, as `main().catch(console.error)` does. */
function watchPrintedErrors(): () => Error | undefined {
  let printed: Error | undefined;
  platform.divertPrinting(() => {});
  for (const method of ["error", "log"]) {
    noteUses(console, method, (values) => {
      printed = values.find((value) => value instanceof Error) ?? printed;
    });
  }
  return () => {
    const taken = printed;
    printed = undefined;
    return taken;
  };
}

/** A file that starts a process for one of the `others` is only their launcher, and is stopped there. */
export async function listTasks(file: string, importFile: ImportFile, others: string[]): Promise<Listing> {
  const tasks: ListedTask[] = [];
  const [nameTask, neededBy, takePrintedError] = [taskNamer(), neededTasksFinder(), watchPrintedErrors()];
  const hasFinally = RUN_BEFORE_FINALLY.test(readFileSync(file, "utf8"));
  const startsOthers = new NativePromise<undefined>((resolve) =>
    watchForStarts([file, ...others], () => {
      resolve(undefined);
      throw STOPPED;
    }),
  );
  let secondsInTasks = 0;
  function* list(task: Task): Steps<number> {
    const start = cpuSeconds();
    const named = nameTask(task);
    const needs = neededBy(named.key, task.code.join("\n"));
    const listed: ListedTask = { ...named, needs, loadSeconds: start - secondsInTasks };
    tasks.push(listed);
    try {
      // Stopping the file there would run its clean-up before the task.
      if (task.blocks && hasFinally)
        throw new Refusal("a synchronous run inside try and finally", "Run the suite asynchronously, and await it");
      Object.assign(listed, yield* tryTask(task));
    } catch (error) {
      listed.fault = faultOf(error);
    }
    takePrintedError();
    secondsInTasks += cpuSeconds() - start;
    return listed.ns ?? MADE_UP_NS;
  }
  const running = runUntilStopped(file, importFile, (task) => runSteps(list(task)));
  try {
    const exports = await NativePromise.race([startsOthers, running]);
    // It has given up there, and may have more tasks.
    const printed = takePrintedError();
    if (printed && printed !== STOPPED) throw printed;
    return { tasks, exported: tasks.length === 0 ? exports?.default : undefined };
  } catch (error) {
    throw withRemedy(takePrintedError() ?? error, tasks.length > 0);
  }
}
