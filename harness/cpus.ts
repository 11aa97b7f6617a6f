// Which CPUs heats run on, and how many at once.
import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";

const MOST_HEATS_AT_ONCE = 4;

/** Expands a list such as "0-3,8". */
function parseCpuList(list: string): number[] {
  return list.split(",").flatMap((range) => {
    const [first = 0, last = first] = range.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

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

/**
 * One entry for each heat that may run at once: its CPU, or undefined without `taskset`, as on macOS and Windows.
 * Beyond two it takes half of the CPUs, since they tend to come in pairs that share a core.
 */
export function cpusForHeats(): (number | undefined)[] {
  const cores = availableParallelism();
  const count = Math.min(cores, MOST_HEATS_AT_ONCE, Math.max(2, Math.floor(cores / 2)));
  const listing =
    process.platform === "linux" ? spawnSync("taskset", ["-cp", String(process.pid)], { encoding: "utf8" }).stdout : "";
  const allowed = parseCpuList(/([\d,-]+)\s*$/.exec(listing ?? "")?.[1] ?? "0");
  // A step of two keeps off siblings that are numbered side by side.
  const chosen = allowed.filter((_, index) => allowed.length < 2 * count || index % 2 === 0).slice(0, count);
  return listing && chosen.length === count && chosen.every(canPinTo) ? chosen : new Array(count).fill(undefined);
}
