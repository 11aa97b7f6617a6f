// Some code leaves the CPU in a state that slows the probe after it. That must not be taken for a slow machine, or the code
// would read too fast. The workers of a heat meet the same machine, so a gap that nearly all their heats show is the code's own.

import { median } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import type { Observation } from "../schema.ts";
import { MINIMUM_ROUNDS } from "./interval.ts";
import { PROBE_ERROR } from "./model.ts";

// Chance alone gives such gaps to under one cell in a thousand.
const LEAST_SHARE_OF_HEATS = 0.8;

/** For each heat that it shares with any of `others`: the log of its probe over theirs. */
export function probeGaps(rounds: readonly Observation[], others: readonly Observation[]): number[] {
  return gapsAmong(rounds, byHeat(others));
}

function byHeat(rounds: readonly Observation[]): Map<number, Observation[]> {
  return new Map(groupBy(rounds, ({ heat }) => heat).map((same) => [same[0].heat, same]));
}

function gapsAmong(rounds: readonly Observation[], heats: Map<number, Observation[]>): number[] {
  return rounds.flatMap((round) => {
    const theirs = (heats.get(round.heat) ?? []).flatMap((other) => (other === round ? [] : (other.probeNs ?? [])));
    return round.probeNs && theirs.length > 0 ? [Math.log(round.probeNs / median(theirs))] : [];
  });
}

/** However few they are. */
export function looksBiased(gaps: number[]): boolean {
  const wide = gaps.filter((gap) => gap > PROBE_ERROR);
  return gaps.length > 0 && wide.length >= LEAST_SHARE_OF_HEATS * gaps.length && median(gaps) > 2 * PROBE_ERROR;
}

/** How many times too slow the probe reads beside this code. It is 1 unless the gaps show otherwise. */
export function biasOf(gaps: number[]): number {
  return gaps.length >= MINIMUM_ROUNDS && looksBiased(gaps) ? Math.exp(median(gaps)) : 1;
}

/** The cells in order, with probes that say only what the machine did. */
export function withoutProbeBias<Cell extends { rounds: Observation[] }>(cells: Cell[]): Cell[] {
  const heats = byHeat(cells.flatMap(({ rounds }) => rounds));
  return cells.map((cell) => {
    const bias = biasOf(gapsAmong(cell.rounds, heats));
    if (bias === 1) return cell;
    return {
      ...cell,
      rounds: cell.rounds.map((round) => ({ ...round, probeNs: round.probeNs && round.probeNs / bias })),
    };
  });
}
