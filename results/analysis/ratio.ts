import type { Interval, Observation, TimedCell } from "../schema.ts";
import { fewestRounds, medianInterval } from "../statistics/median-interval.ts";

// Two processes with the same code can stay this far apart, from memory layout alone.
const SMALLEST_DIFFERENCE = 1.02;

/** One ratio for each heat that the two shared. */
export function pairedRatios(over: readonly Observation[], under: readonly Observation[]): number[] {
  const nsByHeat = new Map(under.map(({ heat, ns }) => [heat, ns]));
  return over.flatMap(({ heat, ns }) => (nsByHeat.has(heat) ? [ns / (nsByHeat.get(heat) as number)] : []));
}

/** How many times as long `over` takes as `under`. */
export function ratioOf(over: TimedCell, under: TimedCell): Interval {
  const pairs = pairedRatios(over.rounds, under.rounds);
  if (pairs.length >= Math.min(fewestRounds(), over.rounds.length, under.rounds.length)) return medianInterval(pairs);
  const [a, b] = [over.comparableNs, under.comparableNs];
  return { estimate: a.estimate / b.estimate, low: a.low / b.high, high: a.high / b.low };
}

export type Difference = "slower" | "faster" | "no clear difference";

export function differenceOf({ estimate, low, high }: Interval): Difference {
  if (low > 1 && estimate > SMALLEST_DIFFERENCE) return "slower";
  if (high < 1 && estimate < 1 / SMALLEST_DIFFERENCE) return "faster";
  return "no clear difference";
}

export interface Standing {
  cell: TimedCell;
  /** Its time over the baseline's. */
  ratio: Interval;
  difference: Difference;
}

/** Fastest first, each against the baseline or, without one, against the fastest. */
export function rank(rivals: readonly TimedCell[], baseline?: TimedCell): Standing[] {
  const sorted = [...rivals].sort((a, b) => a.nsPerOp.estimate - b.nsPerOp.estimate);
  const standard = baseline ?? sorted[0];
  return sorted.map((cell) => {
    const ratio = cell === standard ? { estimate: 1, low: 1, high: 1 } : ratioOf(cell, standard as TimedCell);
    return { cell, ratio, difference: differenceOf(ratio) };
  });
}
