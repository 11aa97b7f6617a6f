// A cell's time from its rounds. They are brought to the speed of the quiet machine, since some meet no quiet moment.

import { mean, sum } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import { isProbed, keyOf, plainMeanOf } from "../cells.ts";
import type { Interval } from "../schema.ts";
import { FEWEST_POOLED_ROUNDS, FEWEST_ROUNDS, runInterval, widenedRange } from "./interval.ts";
import type { Measured } from "./machine-speed.ts";
import { fitSlope, type Level, levelOf, type Point, type Slope } from "./slope.ts";

/** With fewer cells than this, a strategy's scatter is not known well enough to spare any of them a round. */
export const FEWEST_POOLED_CELLS = 6;

// A lookup slows about as much as the probe does, and a sleep not at all.
const USUAL_SLOPE: Slope = { value: 1, variance: 0.3 ** 2 };
// How far a strategy's slope on one scenario is from that on all of them.
const SLOPE_BETWEEN_SCENARIOS = 0.1;
// What the machine does to all of a cell's rounds alike, unseen by the probe. More rounds do not mend it.
const SHARED_ERROR = 0.01;
// A strategy's cells scatter much alike, but not so alike that the others should count for more than this.
const MOST_BORROWED_FREEDOM = 6;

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
  /** Of `squaredErrors`. */
  freedom: number;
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
    // The more the rounds have moved the slope, the less they can say of the scatter.
    const freedomUsed = (1 - slope.variance / prior.variance) / alike.length;
    return alike.map((cell) => {
      const points = pointsOf(cell, quietProbe);
      const own = levelOf(points, slope.value);
      const logs = points.map(({ log, slowness }) => log - slope.value * slowness);
      return { cell, level: own, logs, slope, freedom: Math.max(0, own.kept.length - 1 - freedomUsed) };
    });
  });
}

/** `kin` are the strategy's other cells that have enough rounds to tell their scatter. */
function fitOne(own: Levelled<Measured>, kin: Levelled<Measured>[]): Fitted {
  const { logs, freedom, slope } = own;
  const { kept, centre, weight, meanSlowness, squaredErrors } = own.level;
  const isPooled =
    logs.length < FEWEST_ROUNDS && logs.length >= FEWEST_POOLED_ROUNDS && kin.length + 1 >= FEWEST_POOLED_CELLS;
  if (logs.length < FEWEST_ROUNDS && !isPooled) return { interval: widenedRange(logs), logs, isPooled };

  // Each counts alike, or those that needed most rounds would lead.
  const usual = kin.length === 0 ? 0 : mean(kin.map((other) => other.level.squaredErrors / other.freedom));
  const borrowed = Math.min(MOST_BORROWED_FREEDOM, sum(kin.map((other) => other.freedom)) / 2);
  const variance = (squaredErrors + borrowed * usual) / (freedom + borrowed);
  const ofCentre = variance / weight + meanSlowness ** 2 * slope.variance + SHARED_ERROR ** 2;
  const fewest = Math.min(logs.length, FEWEST_ROUNDS);
  return { interval: runInterval(kept, centre, ofCentre, fewest - 1 + borrowed), logs, isPooled };
}

/** The cells have had the same probe, and each has a round. */
export function fit<Cell extends Measured>(cells: readonly Cell[], quietProbe: number | undefined): Map<Cell, Fitted> {
  const fitted = new Map<Cell, Fitted>();
  for (const ofStrategy of groupBy(cells, (cell) => keyOf(cell, "scenario", "depth", "classCount", "engine"))) {
    const levelled = level(ofStrategy, quietProbe);
    const telling = levelled.filter(({ logs }) => logs.length >= FEWEST_POOLED_ROUNDS);
    for (const own of levelled) {
      const kin = telling.filter((other) => other !== own);
      fitted.set(own.cell, fitOne(own, kin));
    }
  }
  return fitted;
}
