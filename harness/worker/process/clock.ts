import { openSync, readSync } from "node:fs";
import { SMALLEST_LOSS_NS } from "../../protocol.ts";

// Taken before any plugin can replace them.
const read = readSync;
const resourceUsage = process.resourceUsage;

/** Bun and Deno run this worker too, and have only some of Node's means. */
export const IS_NODE: boolean = !process.versions.bun && !process.versions.deno;

// On Node, `performance` takes milliseconds to load, and its cost to read falls as it is compiled. `uptime` is native.
const [readNative, NS_PER_UNIT] = IS_NODE ? [process.uptime, 1e9] : [performance.now.bind(performance), 1e6];

export function wallNs(): number {
  return readNative() * NS_PER_UNIT;
}

export interface Usage {
  cpuNs: number;
  /** How often the process has given up the CPU of its own accord. */
  sleeps: number;
}

/**
 * Wall time, less the time in which the process neither ran nor slept, as when a hypervisor has taken its CPU.
 * Time that it spends asleep, as on a synchronous read, still counts.
 */
export function clockWithoutPreemption(readWall: () => number, readUsage: () => Usage): () => number {
  const first = readUsage();
  let { sleeps } = first;
  // The wall time in which the process has not run, for whatever reason.
  let away = readWall() - first.cpuNs;
  let lost = 0;
  return () => {
    // Reading the CPU time is when the kernel may notice that our time slice is over, so read the wall after it.
    const usage = readUsage();
    let wall = readWall();
    let awayNow = wall - usage.cpuNs;
    // A reading makes an object, and a collection that this sets off would pass for time away. A true loss shows in two readings.
    if (awayNow - away > SMALLEST_LOSS_NS) {
      const again = readUsage();
      wall = readWall();
      awayNow = Math.min(awayNow, wall - again.cpuNs);
    }
    if (awayNow - away > SMALLEST_LOSS_NS && usage.sleeps === sleeps) lost += awayNow - away;
    away = awayNow;
    sleeps = usage.sleeps;
    return wall - lost;
  };
}

/** Wall time, less the time in which this thread waited for a CPU. What other threads do has no part in it. */
export function clockWithoutQueueing(readWall: () => number, readQueuedNs: () => number): () => number {
  let queued = readQueuedNs();
  return () => {
    for (;;) {
      const before = queued;
      const wall = readWall();
      queued = readQueuedNs();
      // Otherwise there is no telling whether the wait came before the wall was read or after.
      if (queued === before) return wall - queued;
    }
  };
}

/** The second number in Linux's scheduling statistics of this thread. */
function queuedNsReader(): (() => number) | undefined {
  const text = new Uint8Array(64);
  const space = 32;
  const zero = 48;
  try {
    const file = openSync("/proc/thread-self/schedstat", "r");
    return () => {
      read(file, text, 0, text.length, 0);
      // Digit by digit, since a string would be garbage of ours in a timed turn.
      let ns = 0;
      for (let at = text.indexOf(space) + 1; (text[at] as number) >= zero; at++)
        ns = ns * 10 + (text[at] as number) - zero;
      return ns;
    };
  } catch {
    return undefined;
  }
}

function processUsage(): Usage {
  const { userCPUTime, systemCPUTime, voluntaryContextSwitches } = resourceUsage();
  return { cpuNs: (userCPUTime + systemCPUTime) * 1000, sleeps: voluntaryContextSwitches };
}

/** Only Linux is known to count CPU time finely enough, and not every runtime passes the counts on. */
function chooseClock(): () => number {
  if (process.platform !== "linux") return wallNs;
  const readQueuedNs = queuedNsReader();
  const clock = readQueuedNs ? clockWithoutQueueing(wallNs, readQueuedNs) : wallNs;
  if (typeof resourceUsage !== "function") return clock;
  const before = processUsage();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
  const after = processUsage();
  return after.cpuNs > before.cpuNs && after.sleeps > before.sleeps
    ? clockWithoutPreemption(clock, processUsage)
    : clock;
}

let chosen: (() => number) | undefined;

export function bestClock(): () => number {
  chosen ??= chooseClock();
  return chosen;
}
