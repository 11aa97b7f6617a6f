// A round's time, from its slices. It runs in the worker, so it imports nothing.

/** One turn: each slice's time per lookup, and the probes before, between and after them. */
export interface Turn {
  slices: number[];
  probes: number[];
}

export interface QuietTime {
  ns: number;
  /** The probe's time in the same moments. */
  probeNs: number;
}

// A busy neighbour comes and goes within a slice, so the two probes at its ends say too little.
const PROBES_ON_EACH_SIDE = 3;
// A slice on a machine at half its speed counts for a sixty-fourth of a quiet one.
const STEEPNESS = 6;
// No neighbour slows the probe more than this. One that is slower was interrupted.
const SLOWEST_PROBE = 2.6;

function meanOf(values: number[], from: number, to: number, ceiling: number): number {
  const [first, end] = [Math.max(0, from), Math.min(values.length, to)];
  let sum = 0;
  for (let index = first; index < end; index++) sum += Math.min(ceiling, values[index] as number);
  return sum / (end - first);
}

/**
 * The mean of the slices, each weighted by how quiet the probes around it found the machine. A slice's own time has no
 * say in its weight, so a collection, a burst or a sleep counts as much as it would in a plain loop.
 */
export function quietTimeOf(turns: readonly Turn[]): QuietTime {
  let fastest = Number.POSITIVE_INFINITY;
  for (const { probes } of turns) for (const probe of probes) fastest = Math.min(fastest, probe);
  const ceiling = SLOWEST_PROBE * fastest;

  let weights = 0;
  let time = 0;
  let probeTime = 0;
  for (const { slices, probes } of turns) {
    for (let index = 0; index < slices.length; index++) {
      const around = meanOf(probes, index + 1 - PROBES_ON_EACH_SIDE, index + 1 + PROBES_ON_EACH_SIDE, ceiling);
      const weight = (fastest / around) ** STEEPNESS;
      weights += weight;
      time += weight * (slices[index] as number);
      probeTime += weight * meanOf(probes, index, index + 2, ceiling);
    }
  }
  return { ns: time / weights, probeNs: probeTime / weights };
}
