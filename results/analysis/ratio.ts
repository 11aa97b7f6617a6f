import { isProbed, plainMeanOf } from "../cells.ts";
import type { Interval, Observation, TimedCell } from "../schema.ts";
import { MINIMUM_ROUNDS, plainInterval } from "../statistics/interval.ts";
import { PROBE_ERROR } from "../statistics/model.ts";
import { isBiased, probeGaps } from "../statistics/probe-bias.ts";

/** Times are the same when their ratio's whole interval lies within this factor. */
export const SAME_WITHIN = 1.05;

/** Two rounds of one heat mostly meet the same speed, so a small gap between their probes is mostly error. */
function slowdownBetween(probeNs: number, otherProbeNs: number): number {
  const gap = Math.log(probeNs / otherProbeNs);
  return Math.exp(gap ** 3 / (gap ** 2 + 2 * PROBE_ERROR ** 2));
}

/**
 * One ratio for each heat that the two shared. They may have met different speeds, which their probes show.
 * `padding` is added to both times, which keeps a difference that is small beside it from counting.
 */
export function pairedRatios(over: readonly Observation[], under: readonly Observation[], padding = 0): number[] {
  const byHeat = new Map(under.map((round) => [round.heat, round]));
  const mayCorrect = !isBiased(probeGaps(over, under)) && !isBiased(probeGaps(under, over));
  return over.flatMap((round) => {
    const other = byHeat.get(round.heat);
    if (other === undefined) return [];
    if (!round.probeNs || !other.probeNs) return [(plainMeanOf(round) + padding) / (plainMeanOf(other) + padding)];
    // Matched rounds have run at the same time on one CPU, so a gap between their probes is all error.
    const slowdown = mayCorrect && !round.matched ? slowdownBetween(round.probeNs, other.probeNs) : 1;
    return [(round.ns / slowdown + padding) / (other.ns + padding)];
  });
}

/** How many times as long `over` takes as `under`. Their errors are independent, so on a log scale they add as squares. */
export function ratioOf(cell: TimedCell, other: TimedCell): Interval {
  // Where no probe has taken the machine's speed out, as beside a long call, sharing their heats does.
  const pairs = isProbed(cell.rounds) && isProbed(other.rounds) ? [] : pairedRatios(cell.rounds, other.rounds);
  if (pairs.length >= MINIMUM_ROUNDS) return plainInterval(pairs.map(Math.log));
  const over = cell.comparableNs;
  const under = other.comparableNs;
  const estimate = over.estimate / under.estimate;
  const margin = (ours: "low" | "high", theirs: "low" | "high"): number =>
    Math.exp(Math.hypot(Math.log(over[ours] / over.estimate), Math.log(under[theirs] / under.estimate)));
  return { estimate, low: estimate / margin("low", "high"), high: estimate * margin("high", "low") };
}

export type Difference = "slower" | "faster" | "same" | "not known";

/** The one rule behind every sentence that compares two times. */
export function differenceOf({ low, high }: Interval): Difference {
  if (low >= 1 / SAME_WITHIN && high <= SAME_WITHIN) return "same";
  return low > 1 ? "slower" : high < 1 ? "faster" : "not known";
}

export function isClear(difference: Difference): boolean {
  return difference === "slower" || difference === "faster";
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
