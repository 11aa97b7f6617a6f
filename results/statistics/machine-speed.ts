// What the probes of a run say of the machine. Only those of one runtime compare, and a start-up's not with a warm cell's.

import { mean, median, quantile } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import { isStartUp } from "../cells.ts";
import type { CellId, Interval, Observation } from "../schema.ts";

export type Measured = CellId & { rounds: readonly Observation[] };

// The CPU's own clock varies by less than this, and a busy neighbour costs more.
const QUIET_WITHIN = 1.3;

type Probed = { rounds: readonly Pick<Observation, "probeNs">[] };

function probesOf(cells: readonly Probed[]): number[] {
  const probes: number[] = [];
  for (const { rounds } of cells) {
    for (const { probeNs } of rounds) if (probeNs !== undefined) probes.push(probeNs);
  }
  return probes;
}

/** The probe's usual time in the rounds that met a quiet moment. The cells must have had the same probe. */
export function quietProbeOf(cells: readonly Probed[]): number | undefined {
  const probes = probesOf(cells);
  const fastest = probes.reduce((least, probe) => Math.min(least, probe), Number.POSITIVE_INFINITY);
  return probes.length === 0 ? undefined : median(probes.filter((probe) => probe <= QUIET_WITHIN * fastest));
}

/** How many times as slow the machine was in its slowest twentieth of the run as in its fastest, if that is known. */
export function speedVariation(cells: readonly Measured[]): number | undefined {
  const spans = groupBy(cells, (cell) => `${cell.runtime} ${isStartUp(cell)}`)
    .map(probesOf)
    .filter((probes) => probes.length > 1)
    .map((probes) => quantile(probes, 0.95) / quantile(probes, 0.05));
  return spans.length === 0 ? undefined : Math.max(...spans);
}

// A worker that waits for a CPU finds its caches colder afterwards, which neither the clock nor the probe takes out.
// Our own processes make a worker wait for up to a sixth of a round, and one busy program on each core for a third.
const CROWDED_FROM = 0.25;

/** How many times too high a time may then read. A start-up touches each class once, so it feels the caches far more. */
export const CROWDED_EXCESS = { warm: 1.02, startUp: 1.2 };

/** Long calls are left out, since we overlap them ourselves. */
export function wasCrowded(cells: readonly { rounds: readonly Pick<Observation, "probeNs" | "waited">[] }[]): boolean {
  const shares: number[] = [];
  for (const { rounds } of cells) {
    for (const { probeNs, waited } of rounds) if (probeNs !== undefined && waited !== undefined) shares.push(waited);
  }
  return shares.length > 0 && mean(shares) > CROWDED_FROM;
}

/** Crowding only adds time, so only the lower end moves. */
export function allowingFor(excess: number, interval: Interval): Interval {
  return { ...interval, low: interval.low / excess };
}
