import { spawnSync } from "node:child_process";

const MOST_CANDIDATES = 4;
const PROBE = "i=0; while [ $i -lt 3000 ]; do i=$((i + 1)); done";

/** Expands a list such as "0-3,8". */
function parseCpuList(list: string): number[] {
  return list.split(",").flatMap((range) => {
    const [first = 0, last = first] = range.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

/** The CPUs that workers can be pinned to. None without `taskset`, as on macOS and Windows. */
export function pinnableCpus(): number[] {
  if (process.platform !== "linux") return [];
  const { stdout } = spawnSync("taskset", ["-cp", String(process.pid)], { encoding: "utf8" });
  const allowed = parseCpuList(/([\d,-]+)\s*$/.exec(stdout ?? "")?.[1] ?? "0");
  const stride = Math.ceil(allowed.length / MOST_CANDIDATES);
  return allowed
    .filter((_, index) => index % stride === 0)
    .filter((cpu) => spawnSync("taskset", ["-c", String(cpu), "true"]).status === 0);
}

/** A virtual CPU can run at half speed for minutes while a neighbour on the host shares its core. */
function fastestOf(cpus: number[]): number | undefined {
  const probes = cpus.map((cpu) => {
    const start = performance.now();
    spawnSync("taskset", ["-c", String(cpu), "sh", "-c", PROBE], { stdio: "ignore" });
    return { cpu, elapsed: performance.now() - start };
  });
  return probes.sort((a, b) => a.elapsed - b.elapsed)[0]?.cpu;
}

/** Moves the processes to one CPU. They start and warm up on any, and are pinned only for their turns. */
export function pinTogether(pids: number[], cpus: number[]): void {
  const cpu = fastestOf(cpus);
  if (cpu === undefined) return;
  // One shell for all, since starting a process from Node costs several times as much.
  const script = 'cpu=$1; shift; for pid; do taskset -acp "$cpu" "$pid"; done';
  spawnSync("sh", ["-c", script, "pin", String(cpu), ...pids.map(String)], { stdio: "ignore" });
}
