// What the probes of a run say of the machine. Only those of one runtime compare, and a start-up's not with a warm cell's.

import { quantile } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import { isStartUp } from "../cells.ts";
import type { CellId, Observation } from "../schema.ts";
import { middleOf } from "./middle.ts";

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
  return probes.length === 0 ? undefined : middleOf(probes.filter((probe) => probe <= QUIET_WITHIN * fastest));
}

/** How many times as slow the machine was in its slowest twentieth of the run as in its fastest, if that is known. */
export function speedVariation(cells: readonly Measured[]): number | undefined {
  const spans = groupBy(cells, (cell) => `${cell.runtime} ${isStartUp(cell)}`)
    .map(probesOf)
    .filter((probes) => probes.length > 1)
    .map((probes) => quantile(probes, 0.95) / quantile(probes, 0.05));
  return spans.length === 0 ? undefined : Math.max(...spans);
}
