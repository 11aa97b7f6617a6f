// Which CPUs workers run on, and how many at once.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { groupBy } from "../../input/collections.ts";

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

/** What Linux says of its CPUs. Elsewhere every file reads as missing. */
export type ReadSystemFile = (path: string) => string | undefined;

// Favoured cores of one kind differ by less, and efficiency cores by more.
const ALIKE_FROM = 0.85;

export const readSystemFile: ReadSystemFile = (path) => {
  try {
    return readFileSync(path, "utf8").trim();
  } catch {
    return undefined;
  }
};

/** Expands a list such as "0-3,8". */
function parseCpuList(list: string | undefined): number[] {
  return (list?.split(",") ?? []).flatMap((range) => {
    const [first = 0, last = first] = range.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

/** Of the CPUs that this process may use, one for each core of the fastest kind. */
export function fastCores(read: ReadSystemFile): number[] {
  const allowed = parseCpuList(/^Cpus_allowed_list:\s*(\S+)/m.exec(read("/proc/self/status") ?? "")?.[1]);
  const about = (cpu: number, file: string): string | undefined => read(`/sys/devices/system/cpu/cpu${cpu}/${file}`);
  const efficient = parseCpuList(read("/sys/devices/cpu_atom/cpus"));
  const speedOf = (cpu: number): number =>
    Number(about(cpu, "cpu_capacity") ?? about(cpu, "cpufreq/cpuinfo_max_freq") ?? 1) *
    (efficient.includes(cpu) ? 0.5 : 1);
  const fastest = Math.max(...allowed.map(speedOf));
  const fast = allowed.filter((cpu) => speedOf(cpu) >= ALIKE_FROM * fastest);
  return groupBy(fast, (cpu) => about(cpu, "topology/thread_siblings_list") ?? cpu).map(([first]) => first);
}

/** How many CPUs' worth of time this process's control group, and those above it, allow. */
export function cpuQuota(read: ReadSystemFile): number {
  const groups = [...(read("/proc/self/cgroup") ?? "").matchAll(/^\d+:(|[\w,]*\bcpu\b[\w,]*):(.*)$/gm)];
  const quotas = groups.flatMap(([, controllers, path = ""]) =>
    path.split("/").map((_, index, parts) => {
      const folder = `/sys/fs/cgroup${controllers ? "/cpu" : ""}${parts.slice(0, index + 1).join("/")}`;
      const [quota, period] =
        read(`${folder}/cpu.max`)?.split(" ") ??
        ["quota", "period"].map((name) => read(`${folder}/cpu.cfs_${name}_us`));
      return Number(quota) / Number(period);
    }),
  );
  return Math.min(...quotas.filter((quota) => quota > 0));
}

/** For untimed work only. */
export function onEveryCore<Item, Result>(items: Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const limit = pLimit(Math.min(2 * MOST_HEATS_AT_ONCE, availableParallelism()));
  return Promise.all(items.map((item) => limit(work, item)));
}
