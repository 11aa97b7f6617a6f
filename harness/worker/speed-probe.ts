import { platform } from "./platform.ts";

const PROBES = 3;
const RUNS_TO_COMPILE = 3;

// All taken before any plugin can replace them.
const [work, { wallNs }, { apply }] = [platform.probeWork(), platform, Reflect];
for (let run = 0; run < RUNS_TO_COMPILE; run++) work();

/**
 * Times a fixed piece of work, which says how fast the machine is at this moment. The work runs wholly in the runtime's
 * built-ins, so no compiler changes it, it allocates nothing, and nothing that a plugin patches is involved.
 */
export function probeSpeed(): number {
  // The least of a few, since the first finds the caches as the cell left them.
  let least = Number.POSITIVE_INFINITY;
  for (let probe = 0; probe < PROBES; probe++) {
    const start = wallNs();
    apply(work, undefined, []);
    const elapsed = wallNs() - start;
    if (elapsed < least) least = elapsed;
  }
  return Math.max(1, least);
}

/** The machine may change its speed several times in a stretch this long. */
export const LONG_NS = 20_000_000;
