const PROBES = 3;

/**
 * Times a fixed piece of work, which says how fast the machine is at this moment. The work runs wholly in the engine's
 * built-ins, so no compiler changes it, it allocates nothing, and nothing that a plugin patches later is involved.
 */
export function speedProbe(wallNs: () => number, length: number): () => number {
  const zeros = new Uint8Array(length);
  const work = zeros.every.bind(zeros, Number.isInteger);
  const { apply } = Reflect;
  const none: never[] = [];
  return () => {
    // The least of a few, since the first finds the caches as the cell left them.
    let least = Number.POSITIVE_INFINITY;
    for (let probe = 0; probe < PROBES; probe++) {
      const start = wallNs();
      apply(work, undefined, none);
      const elapsed = wallNs() - start;
      if (elapsed < least) least = elapsed;
    }
    return least / length;
  };
}
