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

function weightOf({ slowness }: Point): number {
  return 1 / (1 + (slowness / SLOWNESS_OF_HALF_WEIGHT) ** 2);
}

export function levelOf(points: readonly Point[], slope: number): Level {
  const levelled = ({ log, slowness }: Point): number => log - slope * slowness;
  const kept = withoutStrays(points, levelled);

  let weight = 0;
  let totalLevel = 0;
  let totalSlowness = 0;
  for (const point of kept) {
    weight += weightOf(point);
    totalLevel += weightOf(point) * levelled(point);
    totalSlowness += weightOf(point) * point.slowness;
  }
  const centre = totalLevel / weight;
  const meanSlowness = totalSlowness / weight;

  let squaredErrors = 0;
  let spread = 0;
  let covariance = 0;
  for (const point of kept) {
    squaredErrors += weightOf(point) * (levelled(point) - centre) ** 2;
    spread += weightOf(point) * (point.slowness - meanSlowness) ** 2;
    covariance += weightOf(point) * (point.slowness - meanSlowness) * point.log;
  }
  return { kept: kept.map(levelled), centre, weight, meanSlowness, squaredErrors, spread, covariance };
}

/** What the rounds alone say of the slope. Undefined if they all met the same speed. */
function measureSlope(cells: readonly Point[][], guess: number): { value: number; precision: number } | undefined {
  const levels = cells.map((points) => levelOf(points, guess));
  const spread = sum(levels.map((level) => level.spread));
  if (spread === 0) return undefined;
  const value = sum(levels.map(({ covariance }) => covariance)) / spread;
  const freedom = Math.max(1, sum(levels.map(({ kept }) => kept.length - 1)));
  // A line through very few rounds always fits well, which says nothing of their scatter.
  const explained = freedom >= FEWEST_TO_TRUST_FIT ? spread * (value - guess) ** 2 : 0;
  const unexplained = sum(levels.map(({ squaredErrors }) => squaredErrors)) - explained;
  const variance = Math.max(LEAST_VARIANCE, unexplained / Math.max(1, freedom - 1));
  // The probe's own error may flatten the slope by this much, which adds to the doubt about it.
  const flattening = (freedom * PROBE_ERROR ** 2) / spread;
  return { value, precision: 1 / (variance / spread + flattening ** 2) };
}

/** Each cell has its own level, and they share the slope. The rounds and the prior each count by their precision. */
export function fitSlope(cells: readonly Point[][], prior: Slope): Slope {
  let slope = prior;
  for (let pass = 0; pass < PASSES; pass++) {
    const measured = measureSlope(cells, slope.value);
    if (measured === undefined) return prior;
    const precision = measured.precision + 1 / prior.variance;
    const value = (measured.precision * measured.value + prior.value / prior.variance) / precision;
    slope = { value, variance: 1 / precision };
  }
  return slope;
}
