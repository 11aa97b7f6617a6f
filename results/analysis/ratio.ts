import type { Interval, Observation, TimedCell } from "../schema.ts";
import { USUAL_SENSITIVITY } from "../statistics/machine-speed.ts";
import { fewestRounds, medianInterval } from "../statistics/median-interval.ts";

// Two processes with the same code can stay this far apart, from memory layout alone.
const SMALLEST_DIFFERENCE = 1.02;

/** One ratio for each heat that the two shared. Without pinning they may have met different speeds, which their probes show. */
export function pairedRatios(over: readonly Observation[], under: readonly Observation[]): number[] {
  const byHeat = new Map(under.map((round) => [round.heat, round]));
  return over.flatMap(({ heat, ns, probeNs = 1 }) => {
    const other = byHeat.get(heat);
    return other ? [(ns / other.ns) * ((other.probeNs ?? 1) / probeNs) ** USUAL_SENSITIVITY] : [];
  });
}

/** How many times as long `over` takes as `under`. Their own intervals bound it loosely, and paired rounds often more tightly. */
export function ratioOf(over: TimedCell, under: TimedCell): Interval {
  const [a, b] = [over.comparableNs, under.comparableNs];
  const loose = { estimate: a.estimate / b.estimate, low: a.low / b.high, high: a.high / b.low };
  const pairs = pairedRatios(over.rounds, under.rounds);
  if (pairs.length < Math.min(fewestRounds(), over.rounds.length, under.rounds.length)) return loose;
  const { low, high } = medianInterval(pairs);
  const { estimate } = loose;
  if (estimate < low || estimate > high) return loose;
  return { estimate, low: Math.max(low, loose.low), high: Math.min(high, loose.high) };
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
