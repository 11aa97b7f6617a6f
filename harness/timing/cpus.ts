// Which CPUs heats run on, and how many at once.

import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { isBrowser, type Runtime } from "../launching/runtimes.ts";
import { cpuQuota, fastCores, readSystemFile } from "./topology.ts";

const MOST_HEATS_AT_ONCE = 4;

/** The command that starts a program on that CPU alone. */
export function pinnedTo(cpu: number | undefined): string[] {
  return cpu === undefined ? [] : ["taskset", "-c", String(cpu)];
}

/** The process's other threads stay free, so that compiling and collecting do not wait for it. */
export function pinMainThread(pid: number, cpu: number): void {
  spawnSync("taskset", ["-cp", String(cpu), String(pid)]);
}

/** Asks the program itself, since a `taskset` may succeed and yet pin nothing. */
function canPinTo(cpu: number): boolean {
  const { stdout } = spawnSync("taskset", ["-c", String(cpu), "cat", "/proc/self/status"], { encoding: "utf8" });
  return new RegExp(`^Cpus_allowed_list:\\s*${cpu}$`, "m").test(stdout ?? "");
}

/** One entry for each heat that may run at once: its CPU, or undefined without `taskset`, as on macOS and Windows. */
export function cpusForHeats(): (number | undefined)[] {
  const cores = fastCores(readSystemFile);
  const all = availableParallelism();
  // Where the system does not say, CPUs beyond two are taken to come in pairs that share a core.
  const usable = cores.length || Math.min(all, Math.max(2, Math.floor(all / 2)));
  const count = Math.max(1, Math.min(usable, MOST_HEATS_AT_ONCE, Math.floor(cpuQuota(readSystemFile))));
  const chosen = cores.slice(0, count);
  return chosen.length === count && chosen.every(canPinTo) ? chosen : new Array(count).fill(undefined);
}

/** Whether a worker's clock leaves out the time that other processes take. Only Linux has `taskset`, and a page has no such clock. */
export function toleratesOtherWork(runtimes: Runtime[]): boolean {
  return !runtimes.some(isBrowser) && cpusForHeats()[0] !== undefined;
}
