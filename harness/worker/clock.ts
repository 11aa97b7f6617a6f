const performanceNow = performance.now.bind(performance);

export function wallNs(): number {
  return performanceNow() * 1e6;
}

export interface Usage {
  cpuNs: number;
  /** How often the process has given up the CPU of its own accord. */
  sleeps: number;
}

// Below this, a gap between wall time and CPU time is only the cost of reading them.
const SMALLEST_GAP_NS = 20_000;

/**
 * Wall time, less the time in which the process was ready to run but something else had its CPU.
 * Time that it spends asleep, as on a synchronous read, still counts.
 */
export function clockWithoutPreemption(readWall: () => number, readUsage: () => Usage): () => number {
  let lastUsage = readUsage();
  let lastWall = readWall();
  let lost = 0;
  return () => {
    // Reading the CPU time is when the kernel may notice that our time slice is over, so read the wall after it.
    const usage = readUsage();
    const wall = readWall();
    const gap = wall - lastWall - (usage.cpuNs - lastUsage.cpuNs);
    if (gap > SMALLEST_GAP_NS && usage.sleeps === lastUsage.sleeps) lost += gap;
    lastUsage = usage;
    lastWall = wall;
    return wall - lost;
  };
}

function processUsage(): Usage {
  const { userCPUTime, systemCPUTime, voluntaryContextSwitches } = process.resourceUsage();
  return { cpuNs: (userCPUTime + systemCPUTime) * 1000, sleeps: voluntaryContextSwitches };
}

/** Only Linux is known to count CPU time finely enough, and not every runtime passes the counts on. */
export function bestClock(): () => number {
  if (process.platform !== "linux" || typeof process.resourceUsage !== "function") return wallNs;
  const before = processUsage();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
  const after = processUsage();
  const countsFinely = after.cpuNs > before.cpuNs && after.sleeps > before.sleeps;
  return countsFinely ? clockWithoutPreemption(wallNs, processUsage) : wallNs;
}
