// The one model of a round: log time = the cell's level + slope × the probe's log time + the process's own noise.
// A strategy's cells on one scenario share the slope. The level is read at the run's average speed.

import { mean, quantile, sum } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import { keyOf } from "../cells.ts";
import type { CellId, Interval, Observation } from "../schema.ts";
import { runInterval, sumOfSquares, withoutStrays } from "./interval.ts";

// The slope's prior. A lookup slows about as much as the probe does, and lookups range from 0.3 to 1.4.
const [USUAL_SLOPE, SLOPE_DEVIATION] = [1, 0.3];
// How far a round's probe is from the speed that its lookups met.
const PROBE_ERROR = 0.03;
// A spell of the machine shifts all of a cell's rounds alike, beyond what the probe sees, and more rounds do not mend
// that. Its variance is a constant, and a share of the rounds' own.
const [SPELL_VARIANCE, SPELL_SHARE] = [0.005 ** 2, 0.04];
// Keeps the prior in force where the rounds have no scatter at all.
const LEAST_VARIANCE = 1e-6;
// Strays are found under the slope, and the slope is fitted without them.
const PASSES = 3;

export type Measured = CellId & { rounds: readonly Observation[] };

export interface Fitted {
  interval: Interval;
  /** Its rounds' log times, at the run's average speed. */
  logs: number[];
}

interface Point {
  slowness: number;
  log: number;
}

const logProbes = (cells: readonly Measured[]): number[] =>
  cells.flatMap(({ rounds }) => rounds.flatMap(({ probeNs }) => (probeNs ? [Math.log(probeNs)] : [])));

function fitTogether(cells: Point[][]): Fitted[] {
  let [slope, precision, variance, reliability, kept] = [USUAL_SLOPE, 0, 0, 0, cells as (readonly Point[])[]];
  const levelOf = ({ log, slowness }: Point): number => log - slope * slowness;
  const slownesses = (points: readonly Point[]): number[] => points.map(({ slowness }) => slowness);
  const spreadOf = (points: readonly Point[]): number => sumOfSquares(slownesses(points));
  const covarianceOf = (points: readonly Point[]): number => {
    const centre = mean(slownesses(points));
    return sum(points.map(({ slowness, log }) => (slowness - centre) * log));
  };
  for (let pass = 0; pass < PASSES; pass++) {
    kept = cells.map((points) => withoutStrays(points, levelOf));
    const freedom = Math.max(1, sum(kept.map(({ length }) => length - 1)));
    variance = Math.max(LEAST_VARIANCE, sum(kept.map((points) => sumOfSquares(points.map(levelOf)))) / freedom);
    const priorWeight = variance / SLOPE_DEVIATION ** 2;
    // The share of the probe's spread that is real. Its own error would otherwise flatten the slope.
    const spread = sum(kept.map(spreadOf));
    reliability = Math.max(0, 1 - (freedom * PROBE_ERROR ** 2) / spread);
    precision = priorWeight + reliability ** 2 * spread;
    slope = (priorWeight * USUAL_SLOPE + reliability * sum(kept.map(covarianceOf))) / precision;
  }
  return cells.map((points, index) => {
    const [own, logs] = [kept[index] as Point[], points.map(levelOf)];
    const addedVariance = (mean(slownesses(own)) ** 2 * variance) / precision + SPELL_VARIANCE + SPELL_SHARE * variance;
    return {
      interval: runInterval(logs, { freedomUsed: (reliability ** 2 * spreadOf(own)) / precision, addedVariance }),
      logs,
    };
  });
}

/** Every cell must have a round. */
export function fit(cells: readonly Measured[]): Fitted[] {
  const fitted = new Map<Measured, Fitted>();
  // The probe's own cost differs from one runtime to the next.
  for (const ofRuntime of groupBy(cells, ({ runtime }) => runtime)) {
    const probes = logProbes(ofRuntime);
    const average = sum(probes) / probes.length;
    const pointsOf = ({ rounds }: Measured): Point[] =>
      rounds.map(({ ns, probeNs }) => ({ slowness: probeNs ? Math.log(probeNs) - average : 0, log: Math.log(ns) }));
    for (const alike of groupBy(ofRuntime, (cell) => keyOf(cell, "depth", "classCount", "engine")))
      for (const [index, each] of fitTogether(alike.map(pointsOf)).entries())
        fitted.set(alike[index] as Measured, each);
  }
  return cells.map((cell) => fitted.get(cell) as Fitted);
}

/** How many times as slow the machine was in its slowest twentieth of the run as in its fastest, if that is known. */
export function speedVariation(cells: readonly Measured[]): number | undefined {
  const spans = groupBy(cells, ({ runtime }) => runtime)
    .map(logProbes)
    .filter((probes) => probes.length > 1)
    .map((probes) => Math.exp(quantile(probes, 0.95) - quantile(probes, 0.05)));
  return spans.length === 0 ? undefined : Math.max(...spans);
}
