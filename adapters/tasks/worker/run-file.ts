// Runs a file that is written for another library, as a script. To list its tasks, it runs to its end. To have one
// timed, it runs up to that task and stays there, so all that it has prepared is as the task would find it.

import { readFileSync } from "node:fs";
import { CellFailure, failureOf } from "../../../harness/worker/failure.ts";
import { platform } from "../../../harness/worker/platform.ts";
import { NativePromise } from "../../../harness/worker/timed/loops.ts";
import { keepAlive } from "../../../harness/worker/vital-signs.ts";
import { memoize } from "../../../input/collections.ts";
import { FIRST_TASK, type Library, type ListedTask, type Listing } from "../../../plugins/benchmark-files/listing.ts";
import type { ImportFile, Namespace } from "../../../plugins/load/import-plugin.ts";
import { type PackageWrapper, wrapPackages } from "../../../plugins/load/wrap-packages.ts";
import type { Script } from "../../../plugins/plugin-ref.ts";
import { benchmarkJs } from "../libraries/benchmark-js.ts";
import { mitata } from "../libraries/mitata.ts";
import { runSteps, type Steps } from "../libraries/steps.ts";
import { type Host, Refusal, type Task } from "../libraries/task.ts";
import { tinybench } from "../libraries/tinybench.ts";
import { vitest } from "../libraries/vitest.ts";
import { surround, watchForStarts } from "./surroundings.ts";
import { taskNamer } from "./task-names.ts";
import { tryTask } from "./try-task.ts";

const ADAPTERS: Record<Library, (host: Host) => PackageWrapper> = { tinybench, mitata, benchmark: benchmarkJs, vitest };

// What a task that is passed over is said to take.
const MADE_UP_NS = 1000;
// A file may pause between its suites. One that keeps a server open never ends by itself.
const LONGEST_PAUSE_MS = 10_000;

/** Thrown through the file's code, to stop it where it cannot be made to wait. */
const STOPPED = new Error("lookup-bench has stopped this file");

const RUN_BEFORE_FINALLY = /\btry\s*\{(?:(?!\btry\b)[\s\S])*?\.run(Sync)?\((?:(?!\btry\b)[\s\S])*?\}\s*finally\b/;

/** It is filled in once the file runs. */
const host = {} as Host;

/** Gives the file's exports once it has ended, or nothing once `meet` has called `stop`. */
async function runUntilStopped(
  file: string,
  importFile: ImportFile,
  meet: (task: Task, stop: () => void) => ReturnType<Host["meet"]>,
): Promise<Namespace | undefined> {
  let stop = (): void => {};
  let fail = (_error: unknown): void => {};
  const stopped = new NativePromise<undefined>((resolve, reject) => {
    stop = () => resolve(undefined);
    fail = (error) => error !== STOPPED && reject(error);
  });
  const { exit } = process;
  process.exit = (code = process.exitCode): never => {
    if (code) fail(new CellFailure("error", `it calls process.exit(${code}). Run it on its own, to see why`));
    stop();
    throw STOPPED;
  };
  const events = ["uncaughtException", "unhandledRejection"];
  for (const event of events) process.on(event, fail);

  let met = 0;
  const afterImport: (() => Promise<void>)[] = [];
  host.afterImport = (run) => afterImport.push(run);
  host.meet = (task) => {
    met++;
    return meet(task, stop);
  };
  let hasStopped = false;
  const runToEnd = async (): Promise<Namespace> => {
    const exports = await importFile(file);
    for (const run of afterImport) await run();
    for (let before = -1; met > before && !hasStopped; keepAlive()) {
      before = met;
      await platform.untilIdle(LONGEST_PAUSE_MS, stopped);
    }
    return exports;
  };
  try {
    return await NativePromise.race([
      stopped,
      runToEnd().catch((error) => (error === STOPPED ? stopped : Promise.reject(error))),
    ]);
  } finally {
    hasStopped = true;
    // What has been thrown through the file may still be on its way.
    await platform.turnEventLoop();
    process.exit = exit;
    for (const event of events) process.off(event, fail);
  }
}

function faultOf(error: unknown): ListedTask["fault"] {
  const { message } = failureOf(error);
  return { status: error instanceof Refusal ? "unsupported" : "error", message };
}

async function listTasks(file: string, importFile: ImportFile, others: string[]): Promise<Listing> {
  const tasks: ListedTask[] = [];
  const nameTask = taskNamer();
  const hasFinally = RUN_BEFORE_FINALLY.test(readFileSync(file, "utf8"));
  let hasStartedOthers = (): void => {};
  const startsOthers = new NativePromise<undefined>((resolve) => {
    hasStartedOthers = () => resolve(undefined);
  });
  platform.divertPrinting(() => {});
  watchForStarts([file, ...others], () => {
    hasStartedOthers();
    throw STOPPED;
  });
  // The wall clock would hold the wait for our compiler.
  const cpuSeconds = (): number => process.cpuUsage().user / 1e6;
  let secondsInTasks = 0;
  function* list(task: Task): Steps<number> {
    const start = cpuSeconds();
    const listed: ListedTask = { ...nameTask(task), loadSeconds: start - secondsInTasks };
    tasks.push(listed);
    try {
      // Stopping the file there would run its clean-up before the task.
      if (task.blocks && hasFinally)
        throw new Refusal("a synchronous run inside try and finally", "Run the suite asynchronously, and await it");
      Object.assign(listed, yield* tryTask(task));
    } catch (error) {
      listed.fault = faultOf(error);
    }
    secondsInTasks += cpuSeconds() - start;
    return listed.ns ?? MADE_UP_NS;
  }
  const running = runUntilStopped(file, importFile, (task) => runSteps(list(task)));
  const exports = await NativePromise.race([startsOthers, running]);
  return { tasks, exported: tasks.length === 0 ? exports?.default : undefined };
}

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
  wrapPackages(Object.fromEntries(Object.entries(ADAPTERS).map(([name, adapter]) => [name, adapter(host)])));
  return memoize((wanted: string) => (wanted === file ? run() : importFile(wanted)));
}
