// Runs a file that is written for another library as a script, with our adapters around the libraries.

import { platform } from "../../../harness/worker/platform.ts";
import { NativePromise } from "../../../harness/worker/timed/loops.ts";
import { keepAlive } from "../../../harness/worker/vital-signs.ts";
import type { Library } from "../../../plugins/benchmark-files/listing.ts";
import type { ImportFile, Namespace } from "../../../plugins/load/import-plugin.ts";
import { type PackageWrapper, wrapPackages } from "../../../plugins/load/wrap-packages.ts";
import { benchmarkJs } from "../libraries/benchmark-js.ts";
import { mitata } from "../libraries/mitata.ts";
import type { Host, Task } from "../libraries/task.ts";
import { tinybench } from "../libraries/tinybench.ts";
import { vitest } from "../libraries/vitest.ts";

const ADAPTERS: Record<Library, (host: Host) => PackageWrapper> = { tinybench, mitata, benchmark: benchmarkJs, vitest };

/** What a task that has not been called is said to take. */
export const MADE_UP_NS = 1000;
// A file may pause between its suites. One that keeps a server open never ends by itself.
const LONGEST_PAUSE_MS = 10_000;

/** Thrown through the file's code, to stop it where it cannot be made to wait. */
export const STOPPED = new Error("lookup-bench has stopped this file");

// It is filled in once the file runs.
const host = {} as Host;

/** To be called before the loader is installed. */
export function adaptLibraries(): void {
  wrapPackages(Object.fromEntries(Object.entries(ADAPTERS).map(([name, adapter]) => [name, adapter(host)])));
}

/** Gives the file's exports once it has ended, or nothing once `meet` has called `stop`. */
export async function runUntilStopped(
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
    if (code) fail(new Error(`it exits with code ${code}`));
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
    if (process.exitCode && !hasStopped) throw new Error(`it exits with code ${process.exitCode}`);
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
