// How a cell's time has changed between two separate runs. Each run's own interval knows nothing of the other's day.

import { groupBy } from "../../input/collections.ts";
import { isProbed, isStartUp, isTimed } from "../cells.ts";
import type { CellId, Interval, Results, TimedCell } from "../schema.ts";
import { quietProbeOf } from "../statistics/machine-speed.ts";

/** How far two runs of the same code differ beyond their intervals. The calibration `history-equal` checks it. */
export const DRIFT = {
  usual: 1.1,
  // A start-up, an import and a long call have no quiet moment to pick.
  unsteady: 1.25,
};

export interface Sample {
  cell: TimedCell;
  /** What the probe took in that run's quiet moments, if it had one. */
  probeNs?: number;
}

const probeKeyOf = (cell: CellId): string => `${cell.runtime} ${isStartUp(cell)}`;

/** Gives the function that makes a sample of any of the run's cells. */
export function samplerOf({ cells }: Results): (cell: TimedCell) => Sample {
  const alike = groupBy(cells.filter(isTimed), probeKeyOf);
  const probes = new Map(alike.map((same) => [probeKeyOf(same[0]), quietProbeOf(same)]));
  return (cell) => ({ cell, probeNs: probes.get(probeKeyOf(cell)) });
}

/** The later time over the earlier. It allows for drift, and for all of any change in the machine's own speed. */
export function ratioAcrossRuns(before: Sample, after: Sample): Interval {
  const [was, is] = [before.cell.nsPerOp, after.cell.nsPerOp];
  const isSteady = [before, after].every(({ cell }) => !isStartUp(cell) && isProbed(cell.rounds));
  const drift = Math.log(isSteady ? DRIFT.usual : DRIFT.unsteady);
  const margin = (ofIs: "low" | "high", ofWas: "low" | "high"): number =>
    Math.exp(Math.hypot(Math.log(is[ofIs] / is.estimate), Math.log(was[ofWas] / was.estimate), drift));
  const machine = before.probeNs && after.probeNs ? after.probeNs / before.probeNs : 1;
  const estimate = is.estimate / was.estimate;
  return {
    estimate,
    low: estimate / margin("low", "high") / Math.max(1, machine),
    high: (estimate * margin("high", "low")) / Math.min(1, machine),
  };
}
