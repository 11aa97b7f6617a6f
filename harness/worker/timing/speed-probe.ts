// A probe times a fixed piece of work, which says how fast the machine is at this moment. The work runs wholly in the
// runtime's built-ins, so no compiler changes it, it allocates nothing, and nothing that a plugin patches is involved.

import { platform } from "../platform.ts";

// The first calls of a function are slower, and the clock's would count as the machine's.
const RUNS_TO_COMPILE = 12;

// All taken before any plugin can replace them.
const { wallNs } = platform;
const { apply } = Reflect;
const { min } = Math;
const work = platform.probeWork();

export function probeSpeed(): number {
  // Untimed, since it finds the caches as the cell left them.
  apply(work, undefined, []);
  const start = wallNs();
  apply(work, undefined, []);
  return wallNs() - start || 1;
}

/** A start-up has few probes, so each must be free of interruptions. */
export function probeStartUpSpeed(): number {
  return min(probeSpeed(), probeSpeed());
}

for (let run = 0; run < RUNS_TO_COMPILE; run++) probeSpeed();
