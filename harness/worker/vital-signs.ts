// What a worker can tell of itself and of its machine, wherever it runs.

import { platform } from "./platform.ts";

const HEARTBEAT_NS = 200e6;
// The first calls of a function are slower, and the clock's would count as the machine's.
export const RUNS_TO_COMPILE = 20;

// All taken before any plugin can replace them.
const { wallNs } = platform;
const { apply } = Reflect;
const work = platform.probeWork();

let lastSent = wallNs();

/** Tells slow work from a hang. */
export function keepAlive(): void {
  if (wallNs() - lastSent < HEARTBEAT_NS) return;
  platform.send({ type: "alive" });
  lastSent = wallNs();
}

/** Whether this worker's clock leaves out the time in which another process has its CPU. */
export function hasCpuClock(): boolean {
  return platform.bestClock() !== wallNs;
}

/**
 * Times a fixed piece of work, which says how fast the machine is at this moment. The work runs wholly in the runtime's
 * built-ins, so no compiler changes it, it allocates nothing, and nothing that a plugin patches is involved.
 */
export function probeSpeed(): number {
  // Untimed, since it finds the caches as the benchmark left them.
  apply(work, undefined, []);
  const start = wallNs();
  apply(work, undefined, []);
  return wallNs() - start || 1;
}

for (let run = 0; run < RUNS_TO_COMPILE; run++) probeSpeed();
