import { setMaxListeners } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { removeTree } from "../../input/file-tree.ts";
import { Compiler } from "../../plugins/compile/compiler.ts";
import type { Failure, Job } from "../protocol.ts";
import type { Watchdog } from "./processes.ts";
import { startWatchdog } from "./processes.ts";

export interface Progress {
  round: number;
  fraction: number;
  /** Of the time budget. `--rounds` has none. */
  secondsLeft?: number;
}

/** What a command tells whoever is watching. */
export type Watcher = (
  activity: { step: "loading" | "checking" | "searching"; detail: string } | ({ step: "timing" } & Progress),
) => void;

/** Does a job in place of its worker, and gives any failure. For a job that a worker is to do, it gives no promise. */
export type StandIn = (
  job: Job,
  reply: (message: { type: string }) => void,
) => Promise<Failure | undefined> | undefined;

/** What every step of one command shares. */
export interface Session {
  cwd: string;
  compiler: Compiler;
  timeoutSeconds: number;
  signal: AbortSignal;
  watcher: Watcher;
  /** Tests have one, for the jobs that they are not about. */
  standIn?: StandIn;
  /** Without any time for which the command was stopped. */
  elapsedSeconds: () => number;
  guard: Watchdog["guard"];
  /** For what must be shut down before the command ends, however it ends. */
  atEnd: (shutDown: () => Promise<void>) => void;
  /** A new path in a folder that goes away with the session. */
  scratchPath: (suffix: string) => string;
  /** The same for a new folder that has to lie in that one. */
  scratchFolderIn: (parent: string) => string;
}

/** Work that Ctrl-C cuts short gives nothing. */
export function unlessInterrupted<Result>(
  { signal }: Pick<Session, "signal">,
  work: Promise<Result>,
): Promise<Result | undefined> {
  return work.catch((error: unknown) => (signal.aborted ? undefined : Promise.reject(error)));
}

/** Windows keeps a file for a moment after the process that used it has been ended. */
function removeScratch(folder: string, triesLeft = 20): void {
  try {
    removeTree(folder);
  } catch {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    // What stays is in the temporary folder, and no reason to lose the results.
    if (triesLeft > 0) removeScratch(folder, triesLeft - 1);
  }
}

export async function withSession<Result>(
  settings: Pick<Session, "cwd" | "timeoutSeconds"> & Partial<Pick<Session, "signal" | "watcher" | "standIn">>,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), "lookup-bench-")));
  const folders = [folder];
  const remove = (): void => {
    for (const each of folders) removeScratch(each);
  };
  const ended = new AbortController();
  const elapsedSeconds = wakingClock(() => performance.now() / 1000);
  const ticking = setInterval(elapsedSeconds, 1000 * TICK_SECONDS).unref();
  const { guard, dismiss } = startWatchdog(folder);
  const watchdogs = [dismiss];
  const scratchFolderIn = (parent: string): string => {
    mkdirSync(parent, { recursive: true });
    const own = mkdtempSync(join(parent, "lookup-bench-"));
    folders.push(own);
    watchdogs.push(startWatchdog(own).dismiss);
    return own;
  };
  const shutDowns: (() => Promise<void>)[] = [];
  let paths = 0;
  process.once("exit", remove);
  try {
    const signal = AbortSignal.any([settings.signal ?? ended.signal, ended.signal]);
    setMaxListeners(0, signal);
    return await work({
      ...settings,
      compiler: new Compiler(join(folder, "compiled")),
      signal,
      atEnd: (shutDown) => shutDowns.push(shutDown),
      watcher: settings.watcher ?? (() => {}),
      elapsedSeconds,
      guard,
      scratchFolderIn,
      scratchPath: (suffix) => join(folder, `${paths++}${suffix}`),
    });
  } finally {
    // Stops any worker that an error left behind.
    ended.abort();
    await Promise.allSettled(shutDowns.map((shutDown) => shutDown()));
    process.off("exit", remove);
    remove();
    clearInterval(ticking);
    for (const dismissOne of watchdogs) dismissOne();
  }
}

export const TICK_SECONDS = 0.5;
// No tick comes this late, unless the process was stopped or the machine slept.
const LONGEST_GAP_SECONDS = 3;

/** Seconds since now, without the pauses. It must be read every tick. */
export function wakingClock(readSeconds: () => number): () => number {
  let last = readSeconds();
  let awake = 0;
  return () => {
    const gap = readSeconds() - last;
    last += gap;
    awake += gap > LONGEST_GAP_SECONDS ? TICK_SECONDS : gap;
    return awake;
  };
}
