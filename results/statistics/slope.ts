// How strongly some cells follow the probe: log time = a cell's level + slope × the probe's log slowness + noise.

import { sum } from "simple-statistics";
import { withoutStrays } from "./interval.ts";

/** How far a round's probe is from the speed that its lookups met. */
export const PROBE_ERROR = 0.04;
// A round that met this slowness scatters with twice the variance of a quiet one, and counts for half.
const SLOWNESS_OF_HALF_WEIGHT = 0.55;
// Keeps the prior in force where the rounds have no scatter at all.
const LEAST_VARIANCE = 1e-6;
// Strays are found under the slope, and the slope is fitted without them.
const PASSES = 3;
const FEWEST_TO_TRUST_FIT = 4;

/** One round. */
export interface Point {
  slowness: number;
  log: number;
}

export interface Slope {
  value: number;
  variance: number;
}

/** One cell's rounds without their strays, at the quiet speed. */
export interface Level {
  kept: number[];
  centre: number;
  /** Of the rounds together, where a quiet one has 1. */
  weight: number;
  meanSlowness: number;
  /** The weighted sums of squares and products, around the means. */
  squaredErrors: number;
  spread: number;
  covariance: number;
}

export function levelOf(points: readonly Point[], slope: number): Level {
  const levelled = ({ log, slowness }: Point): number => log - slope * slowness;
  const weightOf = ({ slowness }: Point): number => 1 / (1 + (slowness / SLOWNESS_OF_HALF_WEIGHT) ** 2);
  const kept = withoutStrays(points, levelled);
  const total = (term: (point: Point) => number): number => sum(kept.map((point) => weightOf(point) * term(point)));
  const weight = total(() => 1);
  const centre = total(levelled) / weight;
  const meanSlowness = total(({ slowness }) => slowness) / weight;
  return {
    kept: kept.map(levelled),
    centre,
    weight,
    meanSlowness,
    squaredErrors: total((point) => (levelled(point) - centre) ** 2),
    spread: total(({ slowness }) => (slowness - meanSlowness) ** 2),
    covariance: total(({ slowness, log }) => (slowness - meanSlowness) * log),
  };
}

/** Each cell has its own level, and they share the slope. */
export function fitSlope(cells: readonly Point[][], prior: Slope): Slope {
  let slope = prior;
  for (let pass = 0; pass < PASSES; pass++) {
    const levels = cells.map((points) => levelOf(points, slope.value));
    const total = (term: (level: Level) => number): number => sum(levels.map(term));
    const freedom = Math.max(
      1,
      total(({ kept }) => kept.length - 1),
    );
    const spread = total((level) => level.spread);
    if (spread === 0) return prior;
    const measured = total(({ covariance }) => covariance) / spread;
    // A line through very few rounds always fits well, which says nothing of their scatter.
    const explained = freedom >= FEWEST_TO_TRUST_FIT ? spread * (measured - slope.value) ** 2 : 0;
    const unexplained = total(({ squaredErrors }) => squaredErrors) - explained;
    const variance = Math.max(LEAST_VARIANCE, unexplained / Math.max(1, freedom - 1));
    // The probe's own error may flatten the slope by this much, which adds to the doubt about it.
    const flattening = (freedom * PROBE_ERROR ** 2) / spread;
    const precision = 1 / (variance / spread + flattening ** 2);
    const together = precision + 1 / prior.variance;
    slope = { value: (precision * measured + prior.value / prior.variance) / together, variance: 1 / together };
  }
  return slope;
}
