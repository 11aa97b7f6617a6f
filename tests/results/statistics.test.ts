import { expect, test } from "vitest";
import { seededRandom } from "../../lookup/random.ts";
import { withoutDrift } from "../../results/statistics/drift.ts";
import { fewestRounds, medianInterval } from "../../results/statistics/median-interval.ts";
import { hasConverged } from "../../results/statistics/summarize.ts";
import { coverageUnder, NOISES } from "../../scripts/calibrate/coverage.ts";
import { roundsOf } from "../support/scripted-results.ts";

test.each(Object.keys(NOISES))("intervals cover the truth under %s noise, early stopping included", (name) => {
  expect(coverageUnder(NOISES[name], 2000)).toBeGreaterThanOrEqual(0.93);
});

test("the simulation notices an estimator that is off", () => {
  expect(coverageUnder((fraction) => 1.2 * NOISES.skewed(fraction), 200)).toBeLessThan(0.5);
});

test("an interval holds at every one of a hundred looks together", () => {
  const random = seededRandom(3);
  const everMisses = () => {
    const values = [];
    return Array.from({ length: 100 }).some(() => {
      values.push(0.5 + random.fraction());
      const { low, high } = medianInterval(values);
      return values.length >= fewestRounds() && (low > 1 || high < 1);
    });
  };
  expect(Array.from({ length: 1000 }, everMisses).filter(Boolean).length).toBeLessThanOrEqual(65);
});

test("one round gives a wide range, never a precise number", () => {
  expect(medianInterval([100])).toEqual({ estimate: 100, low: 50, high: 200 });
  expect(hasConverged(roundsOf([100, 100, 100]), 5)).toBe(false);
});

test("enough rounds outvote a process that was far off", () => {
  const times = [100, 135, 101, 99, 100, 100];
  expect(hasConverged(roundsOf(times), 5)).toBe(false);
  expect(hasConverged(roundsOf([...times, ...new Array(10).fill(100)]), 5)).toBe(true);
});

test("a heat in which the machine was slow is corrected by the other cells", () => {
  const speeds = [1, 1, 1.8, 1, 1];
  const corrected = withoutDrift([10, 20, 40, 80, 160].map((ns) => roundsOf(speeds.map((speed) => ns * speed))));
  for (const ns of corrected[1]) expect(ns).toBeCloseTo(20);
});
