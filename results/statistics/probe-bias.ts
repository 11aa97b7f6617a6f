// Some code leaves the CPU in a state that slows the probe after it. That must not be taken for a slow machine, or the code
// would read too fast. The workers of a heat meet the same machine, so a gap that lasts over many heats is the code's own.

import { mean, median } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import type { Observation } from "../schema.ts";
import { criticalValue, MINIMUM_ROUNDS, sumOfSquares } from "./interval.ts";
import { PROBE_ERROR } from "./model.ts";

/** The log of a round's probe over that of the others in its heat. Undefined if it was alone. */
type GapOf = (round: Observation) => number | undefined;

function gapAmong(all: readonly Observation[]): GapOf {
  const heats = new Map(groupBy(all, ({ heat }) => heat).map((same) => [same[0].heat, same]));
  return (round) => {
    const theirs = (heats.get(round.heat) ?? []).flatMap((other) => (other === round ? [] : (other.probeNs ?? [])));
    return round.probeNs && theirs.length > 0 ? Math.log(round.probeNs / median(theirs)) : undefined;
  };
}

/** One for each heat that it shares with any of `others`. */
export function probeGaps(rounds: readonly Observation[], others: readonly Observation[]): number[] {
  return rounds.map(gapAmong(others)).filter((gap) => gap !== undefined);
}

/** A false alarm costs little: the others' probes are then used in place of its own. */
export function isBiased(gaps: number[]): boolean {
  if (gaps.length < MINIMUM_ROUNDS || mean(gaps) <= PROBE_ERROR) return false;
  const standardError = Math.sqrt(sumOfSquares(gaps) / (gaps.length - 1) / gaps.length);
  return mean(gaps) > criticalValue(gaps.length - 1) * standardError;
}

/** The cells in order, with probes that say only what the machine did. */
export function withoutProbeBias<Cell extends { rounds: Observation[] }>(cells: Cell[]): Cell[] {
  const gapOf = gapAmong(cells.flatMap(({ rounds }) => rounds));
  return cells.map((cell) => {
    const gaps = cell.rounds.map(gapOf).filter((gap) => gap !== undefined);
    if (!isBiased(gaps)) return cell;
    const unbiased = (round: Observation): Observation => ({
      ...round,
      probeNs: round.probeNs && round.probeNs / Math.exp(gapOf(round) ?? mean(gaps)),
    });
    return { ...cell, rounds: cell.rounds.map(unbiased) };
  });
}
