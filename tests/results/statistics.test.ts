import { expect, test } from "vitest";
import { seededRandom } from "../../lookup/random.ts";
import { withoutDrift } from "../../results/statistics/drift.ts";
import { fewestRounds, medianInterval } from "../../results/statistics/median-interval.ts";
import { summarize } from "../../results/statistics/summarize.ts";
import { coverageUnder, NOISES } from "../../scripts/calibrate/coverage.ts";
import { cell, roundsOf } from "../support/scripted-results.ts";

test.each(Object.keys(NOISES))("intervals cover the truth in whole runs with %s noise", async (name) => {
  const { times, ratios } = await coverageUnder(NOISES[name], 40);
  expect(Math.min(times, ratios)).toBeGreaterThanOrEqual(0.93);
});

test("the simulation notices an estimator that is off", async () => {
  expect((await coverageUnder((fraction) => 1.2 * NOISES.skewed(fraction), 5)).times).toBeLessThan(0.5);
});

const hasConverged = (times) => cell("a", times).converged;
const probed = (strategy, speeds, sensitivity) => ({
  strategy,
  rounds: roundsOf(speeds.map((speed) => 100 * speed ** sensitivity)).map((round, index) => ({
    ...round,
    probeNs: speeds[index],
  })),
});

test("each strategy is corrected by as much as the machine's speed affects it", () => {
  const speeds = [0.7, 1.4, 0.7, 1.4, 1.4, 0.7, 0.7, 1.4].map((speed) => speed / Math.sqrt(0.98));
  const cells = summarize([probed("hardly", speeds, 0.3), probed("fully", speeds, 1)], 5);
  expect(cells).toMatchObject([{ converged: true }, { converged: true }]);
  for (const { nsPerOp } of cells)
    expect(nsPerOp).toMatchObject({ estimate: expect.closeTo(100, -0.5), high: expect.toSatisfy((ns) => ns > 110) });
});

test("a cell that met only an unusual speed has not converged, however alike its rounds", () => {
  const [odd] = summarize([probed("odd", new Array(6).fill(2), 0.3), probed("usual", new Array(30).fill(1), 1)], 5);
  expect(odd.converged).toBe(false);
});

test("rounds in two groups are flagged, and a single stray one is not", () => {
  expect(cell("a", [11, 41, 12, 11, 53, 12, 42]).peaks).toEqual([11.5, 42].map((ns) => expect.closeTo(ns)));
  expect(cell("a", [11, 41, 12, 11, 12, 12]).peaks).toBeUndefined();
});

test("a later round never widens an interval", () => {
  expect(medianInterval([99, 101, 100, 100, 100, 100, 150])).toMatchObject({ low: 99, high: 101 });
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
  expect(hasConverged([100, 100, 100])).toBe(false);
});

test("enough rounds outvote a process that was far off", () => {
  const times = [100, 135, 101, 99, 100, 100];
  expect(hasConverged(times)).toBe(false);
  expect(hasConverged([...times, ...new Array(10).fill(100)])).toBe(true);
});

test("a heat in which the machine was slow is corrected by the other cells", () => {
  const speeds = [1, 1, 1.8, 1, 1];
  const corrected = withoutDrift([10, 20, 40, 80, 160].map((ns) => roundsOf(speeds.map((speed) => ns * speed))));
  for (const ns of corrected[1]) expect(ns).toBeCloseTo(20);
});
