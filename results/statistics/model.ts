// A cell's time from its rounds. They are brought to the speed of the quiet machine, since some meet no quiet moment,
// by one regression: log time = a cell's level + slope × the probe's log slowness + noise.

import { mean, sum } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import { isProbed, keyOf, plainMeanOf } from "../cells.ts";
import type { Interval } from "../schema.ts";
import {
  criticalValue,
  MINIMUM_POOLED_ROUNDS,
  MINIMUM_ROUNDS,
  runInterval,
  widenedRange,
  withoutOutliers,
} from "./interval.ts";
import type { Measured } from "./machine-speed.ts";

/** How far a round's probe is from the speed that its lookups met. */
export const PROBE_ERROR = 0.04;
// A round that met this slowness has twice the variance of a quiet one, and counts for half.
const SLOWNESS_OF_HALF_WEIGHT = 0.55;
// Keeps the prior in force where the rounds have no variance at all.
const LEAST_VARIANCE = 1e-6;
// Outliers are found under the slope, and the slope is fitted without them.
const PASSES = 3;

/** One round. */
export interface Point {
  slowness: number;
  log: number;
}

export interface Slope {
  value: number;
  variance: number;
}

/** One cell's rounds without their outliers, at the quiet speed. */
export interface Level {
  kept: number[];
  centre: number;
  /** Of the rounds together, where a quiet one has 1. */
  weight: number;
  meanSlowness: number;
  /** The weighted sums of squares and products, around the means. */
  residualSumOfSquares: number;
  sumOfSquaresOfSlowness: number;
  sumOfProducts: number;
}

function weightOf({ slowness }: Point): number {
  return 1 / (1 + (slowness / SLOWNESS_OF_HALF_WEIGHT) ** 2);
}

export function levelOf(points: readonly Point[], slope: number): Level {
  const levelled = ({ log, slowness }: Point): number => log - slope * slowness;
  const kept = withoutOutliers(points, levelled);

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

  let residualSumOfSquares = 0;
  let sumOfSquaresOfSlowness = 0;
  let sumOfProducts = 0;
  for (const point of kept) {
    residualSumOfSquares += weightOf(point) * (levelled(point) - centre) ** 2;
    sumOfSquaresOfSlowness += weightOf(point) * (point.slowness - meanSlowness) ** 2;
    sumOfProducts += weightOf(point) * (point.slowness - meanSlowness) * point.log;
  }
  return {
    kept: kept.map(levelled),
    centre,
    weight,
    meanSlowness,
    residualSumOfSquares,
    sumOfSquaresOfSlowness,
    sumOfProducts,
  };
}

/** What the rounds alone say of the slope. Undefined if they all met the same speed. */
function measureSlope(cells: readonly Point[][], guess: number): { value: number; precision: number } | undefined {
  const levels = cells.map((points) => levelOf(points, guess));
  const sumOfSquaresOfSlowness = sum(levels.map((level) => level.sumOfSquaresOfSlowness));
  if (sumOfSquaresOfSlowness === 0) return undefined;
  const value = sum(levels.map(({ sumOfProducts }) => sumOfProducts)) / sumOfSquaresOfSlowness;
  const degreesOfFreedom = Math.max(1, sum(levels.map(({ kept }) => kept.length - 1)));
  // A line through very few rounds always fits well, which says nothing of their variance.
  const explained = degreesOfFreedom >= MINIMUM_POOLED_ROUNDS ? sumOfSquaresOfSlowness * (value - guess) ** 2 : 0;
  const unexplained = sum(levels.map(({ residualSumOfSquares }) => residualSumOfSquares)) - explained;
  const variance = Math.max(LEAST_VARIANCE, unexplained / Math.max(1, degreesOfFreedom - 1));
  // The probe's own error may flatten the slope by this much, which adds to its standard error.
  const flattening = (degreesOfFreedom * PROBE_ERROR ** 2) / sumOfSquaresOfSlowness;
  return { value, precision: 1 / (variance / sumOfSquaresOfSlowness + flattening ** 2) };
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

/** With fewer cells than this, a strategy's variance is not known well enough to spare any of them a round. */
export const MINIMUM_POOLED_CELLS = 6;

// A lookup slows about as much as the probe does, and a sleep not at all.
const USUAL_SLOPE: Slope = { value: 1, variance: 0.3 ** 2 };
// How far a strategy's slope on one scenario is from that on all of them.
const SLOPE_BETWEEN_SCENARIOS = 0.1;
// What the machine does to all of a cell's rounds alike, unseen by the probe. More rounds do not mend it.
const SHARED_ERROR = 0.01;
/** In percent: that error alone keeps an interval from becoming any narrower. */
export const FINEST_PRECISION = Math.ceil(100 * SHARED_ERROR * criticalValue(MINIMUM_ROUNDS - 1));

export interface Fitted {
  interval: Interval;
  /** Its rounds' log times, at the quiet speed. */
  logs: number[];
  /** Its own rounds are too few for an interval, and yet it has one. */
  isPooled: boolean;
}

interface Levelled<Cell> {
  cell: Cell;
  level: Level;
  logs: number[];
  slope: Slope;
  /** Of `residualSumOfSquares`. */
  degreesOfFreedom: number;
}

function pointsOf({ rounds }: Measured, quietProbe: number | undefined): Point[] {
  if (!quietProbe || !isProbed(rounds))
    return rounds.map((round) => ({ slowness: 0, log: Math.log(plainMeanOf(round)) }));
  return rounds.map(({ ns, probeNs = quietProbe }) => ({
    slowness: Math.log(probeNs / quietProbe),
    log: Math.log(ns),
  }));
}

/** The cells are one strategy's. Those of a scenario share a slope, which starts from that of the other scenarios. */
function level<Cell extends Measured>(cells: Cell[], quietProbe: number | undefined): Levelled<Cell>[] {
  const pointsIn = (some: Cell[]): Point[][] => some.map((cell) => pointsOf(cell, quietProbe));
  return groupBy(cells, ({ scenario }) => scenario).flatMap((alike) => {
    const elsewhere = cells.filter(({ scenario }) => scenario !== alike[0].scenario);
    const { value, variance } = elsewhere.length > 0 ? fitSlope(pointsIn(elsewhere), USUAL_SLOPE) : USUAL_SLOPE;
    const prior = { value, variance: variance + SLOPE_BETWEEN_SCENARIOS ** 2 };
    const slope = fitSlope(pointsIn(alike), prior);
    // The more the rounds have moved the slope, the less they can say of the variance.
    const degreesUsed = (1 - slope.variance / prior.variance) / alike.length;
    return alike.map((cell) => {
      const points = pointsOf(cell, quietProbe);
      const own = levelOf(points, slope.value);
      const logs = points.map(({ log, slowness }) => log - slope.value * slowness);
      return { cell, level: own, logs, slope, degreesOfFreedom: Math.max(0, own.kept.length - 1 - degreesUsed) };
    });
  });
}

/** `others` are the strategy's other cells that have enough rounds to estimate their variance. */
function fitOne(own: Levelled<Measured>, others: Levelled<Measured>[]): Fitted {
  const { logs, degreesOfFreedom, slope } = own;
  const { kept, centre, weight, meanSlowness, residualSumOfSquares } = own.level;
  const isPooled =
    logs.length < MINIMUM_ROUNDS && logs.length >= MINIMUM_POOLED_ROUNDS && others.length + 1 >= MINIMUM_POOLED_CELLS;
  if (logs.length < MINIMUM_ROUNDS && !isPooled) return { interval: widenedRange(logs), logs, isPooled };

  // Each counts alike, or those that needed most rounds would lead.
  const usual =
    others.length === 0 ? 0 : mean(others.map((other) => other.level.residualSumOfSquares / other.degreesOfFreedom));
  // A strategy's cells have much the same variance, but the others should not count for more than its own first rounds.
  const pooledDegrees = Math.min(MINIMUM_ROUNDS, sum(others.map((other) => other.degreesOfFreedom)) / 2);
  const variance = (residualSumOfSquares + pooledDegrees * usual) / (degreesOfFreedom + pooledDegrees);
  const ofCentre = variance / weight + meanSlowness ** 2 * slope.variance + SHARED_ERROR ** 2;
  const fewest = Math.min(logs.length, MINIMUM_ROUNDS);
  return { interval: runInterval(kept, centre, ofCentre, fewest - 1 + pooledDegrees), logs, isPooled };
}

/** The cells have had the same probe, and each has a round. */
export function fit<Cell extends Measured>(cells: readonly Cell[], quietProbe: number | undefined): Map<Cell, Fitted> {
  const fitted = new Map<Cell, Fitted>();
  for (const ofStrategy of groupBy(cells, (cell) => keyOf(cell, "scenario", "depth", "classCount", "engine"))) {
    const levelled = level(ofStrategy, quietProbe);
    const telling = levelled.filter(({ logs }) => logs.length >= MINIMUM_POOLED_ROUNDS);
    for (const own of levelled) {
      const others = telling.filter((other) => other !== own);
      fitted.set(own.cell, fitOne(own, others));
    }
  }
  return fitted;
}
