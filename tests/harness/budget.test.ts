import { expect, test } from "vitest";
import { budgetFor } from "../../harness/timing/budget.ts";
import { laterRoundNs } from "../../harness/timing/round-job.ts";

const many = (count, more = {}) => new Array(count).fill({ runtime: { kind: "node" }, isCalibrated: true, ...more });
const own = (count, more) => many(count, { isCalibrated: false, ...more });
const secondsFor = (benchmarks, limits = {}, work = {}) =>
  budgetFor({ benchmarks, isPaired: false, ...work }, { precision: 5, ...limits }, 0).seconds;

test("the default run's budget leaves it time to start within 30 s, and the rounds end before the budget does", () => {
  const benchmarks = [...many(80), ...many(24, { isStartUp: true })];
  const { seconds, deadline } = budgetFor({ benchmarks, isPaired: false }, { precision: 5 }, 0.5);
  expect(seconds).toBeLessThanOrEqual(28);
  expect(deadline).toBeLessThan(seconds);
});

test.each([
  ["one built-in cell", many(1), 4],
  ["one cell of the user's", own(1), 30],
  ["forty of them", own(40), 60],
  ["built-in cells on Bun, where no process is shared", many(20, { runtime: { kind: "bun" } }), 30],
  ["cells in a browser", many(25, { runtime: { kind: "firefox" } }), 100],
])("%s", (_, benchmarks, seconds) => {
  expect(secondsFor(benchmarks)).toBeCloseTo(seconds);
});

test.each([
  ["a finer precision", { precision: 3 }, {}],
  ["a longer survey", { surveyTime: 2 }, {}],
  ["second opinions", {}, { asksEngines: true }],
  ["a search for wrong answers", {}, { otherSeconds: 6 }],
  ["a verdict", {}, { isPaired: true }],
])("%s gets more time", (_, limits, work) => {
  expect(secondsFor(own(20), limits, work)).toBeGreaterThan(secondsFor(own(20)) + 5);
});

test("--max-time is the budget, and --rounds alone has none", () => {
  expect(secondsFor(own(20), { maxTime: 7, rounds: 3 })).toBe(7);
  expect(secondsFor(own(20), { rounds: 3 })).toBe(Number.POSITIVE_INFINITY);
});

test.each([
  [true, 5, 5, 0],
  [true, 5, 6, 20],
  [true, 5, 7, 40],
  [true, 5, 30, 100],
  [true, 2.5, 1, 40],
  [true, 1, 1, 100],
  [true, 50, 1, 0],
  [false, undefined, 30, 24],
])(
  "paired: %s, at a threshold of %s, a round after %i others is %i ms, or else the usual",
  (isPaired, threshold, had, ms) => {
    expect(laterRoundNs({ rounds: new Array(had).fill({}) }, { isPaired, threshold })).toBe(ms * 1e6);
  },
);
