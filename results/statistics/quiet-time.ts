// A round's time, from its slices. It runs in the worker, so it imports nothing.

/** One turn: each slice's time per call, and the probes before, between and after them. */
export interface Turn {
  slices: number[];
  probes: number[];
}

export interface QuietTime {
  ns: number;
  /** The probe's time in the same moments. */
  probeNs: number;
}

// A busy neighbour comes and goes within a slice, so one probe says too little.
const PROBES_BEFORE = 6;
// A slice on a machine at half its speed counts for a sixteenth of a quiet one.
const STEEPNESS = 4;
// No neighbour slows the probe more than this. One that is slower was interrupted.
const SLOWEST_PROBE = 2.6;

function meanOf(values: number[], from: number, to: number, ceiling: number): number {
  const first = Math.max(0, from);
  const end = Math.min(values.length, to);
  let sum = 0;
  for (let index = first; index < end; index++) sum += Math.min(ceiling, values[index] as number);
  return sum / (end - first);
}

function weightedTimeOf(turns: readonly Turn[], steepness: number): QuietTime {
  let fastest = Number.POSITIVE_INFINITY;
  for (const { probes } of turns) for (const probe of probes) fastest = Math.min(fastest, probe);
  const ceiling = SLOWEST_PROBE * fastest;

  let weights = 0;
  let time = 0;
  let probeTime = 0;
  for (const { slices, probes } of turns) {
    for (let index = 0; index < slices.length; index++) {
      const before = meanOf(probes, index + 1 - PROBES_BEFORE, index + 1, ceiling);
      const weight = (fastest / before) ** steepness;
      weights += weight;
      time += weight * (slices[index] as number);
      probeTime += weight * meanOf(probes, index, index + 2, ceiling);
    }
  }
  return { ns: time / weights, probeNs: probeTime / weights };
}

/**
 * The mean of the slices, each weighted by how quiet the machine was just before it. Its weight is settled before it
 * runs, so a collection, a burst or a sleep counts as much as it would in a plain loop.
 */
export function quietTimeOf(turns: readonly Turn[]): QuietTime {
  return weightedTimeOf(turns, STEEPNESS);
}

/** Every slice counts alike. That suits a cell whose cost comes in a few rare lumps, which weights would count by luck. */
export function wholeTimeOf(turns: readonly Turn[]): QuietTime {
  return weightedTimeOf(turns, 0);
}

/** simple-statistics has one too, which would add milliseconds to the start of every worker. */
export function median(values: readonly number[]): number {
  const sorted = new Float64Array(values).sort();
  const lower = sorted[Math.floor((sorted.length - 1) / 2)] as number;
  const upper = sorted[Math.floor(sorted.length / 2)] as number;
  return (lower + upper) / 2;
}
