import { probit } from "simple-statistics";
import { expect, test } from "vitest";
import { conclude } from "../../gate/deciding/conclude.ts";
import { judge, judgeAtEnd, judgeBudget, slowerIfPlain } from "../../gate/deciding/verdict.ts";
import { seededRandom } from "../../lookup/random.ts";

const steady = (ratio, rounds = 12) => new Array(rounds).fill(ratio);

test.each([
  ["slower", steady(1.1)],
  ["faster", steady(0.9)],
  ["unchanged", steady(1.04)],
  ["undecided", [...steady(1.1, 6), ...steady(1, 6)]],
  ["unchanged", [...steady(1, 5), 0.85]],
  ["undecided", [...steady(1, 5), 1.15]],
  ["undecided", steady(2, 3)],
  ["undecided", []],
])("the verdict is %s for %j", (verdict, ratios) => {
  expect(judge(ratios, 5, 1).verdict).toBe(verdict);
});

test("a speed-up raises no alarm, so it takes no more evidence among many cells", () => {
  expect(judge(steady(0.5, 6), 5, 100).verdict).toBe("faster");
});

test("more cells take more evidence", () => {
  const ratios = [1.09, 1.1, 1.11, 1.12, 1.13, 1.11];
  expect(judge(ratios, 5, 1).verdict).toBe("slower");
  expect(judge(ratios, 5, 100).verdict).toBe("undecided");
});

/** The share of gates that call their first cell, or any, slower. They look after every round. */
function alarmRate(trueRatios) {
  const random = seededRandom(4);
  const noise = () => (random.fraction() < 0.1 ? 1.3 : 1) * Math.exp(0.02 * probit(random.fraction()));
  const raisesAlarm = (truth) => {
    const ratios = [];
    let verdict = "undecided";
    while (verdict === "undecided" && ratios.length < 60) {
      ratios.push((truth * noise()) / noise());
      verdict = judge(ratios, 5, trueRatios.length).verdict;
    }
    return verdict === "slower";
  };
  return Array.from({ length: 200 }, () => trueRatios.some(raisesAlarm)).filter(Boolean).length / 200;
}

test("twenty cells of equivalent code raise no alarm", () => {
  expect(alarmRate(steady(1, 20))).toBe(0);
});

test("twenty cells right on the threshold fail about one gate in twenty at most", () => {
  expect(alarmRate(steady(1.05, 20))).toBeLessThanOrEqual(0.07);
});

test("10% more work in one of twenty cells is caught", () => {
  expect(alarmRate([1.1, ...steady(1, 19)])).toBeGreaterThanOrEqual(0.95);
});

/** The share of gates of one noisy cell that pass it, with a look after each of twenty rounds and then the last one. */
function passRate(truth, atEnd = judgeAtEnd) {
  const random = seededRandom(6);
  const passes = () => {
    const ratios = [];
    while (ratios.length < 20 && judge(ratios, 5, 1).verdict === "undecided")
      ratios.push(truth * Math.exp(0.06 * probit(random.fraction())));
    return atEnd(ratios, 5, 1).verdict === "unchanged";
  };
  return Array.from({ length: 1000 }, passes).filter(Boolean).length / 1000;
}

test("the last look passes more equal code, and under one in twenty cells that are right on the threshold", () => {
  expect(passRate(1)).toBeGreaterThan(0.9);
  expect(passRate(1, judge)).toBeLessThan(0.8);
  expect(passRate(1.05)).toBeLessThan(0.05);
});

test("an interrupted gate has not passed", () => {
  const findings = { comparisons: [{ verdict: "unchanged" }], budgets: [], brokenTraits: [] };
  expect(conclude(findings, { partial: false }).outcome).toBe("passed");
  expect(conclude(findings, { partial: true }).outcome).toBe("undecided");
});

test.each([
  ["held", steady(0.4), false],
  ["broken", steady(0.6), false],
  ["undecided", [0.1], false],
  ["held", [0.1], true],
  ["undecided", [0.49], true],
])("a budget of 0.5 is %s for %j (unchanged code: %s)", (verdict, values, isUnchanged) => {
  expect(judgeBudget(values, 0.5, 1, isUnchanged).verdict).toBe(verdict);
});

test.each([
  ["slower", 3],
  ["undecided", 2],
])("in a gate that has failed, one round is %s at %i times", (verdict, times) => {
  const comparison = { ...judge([times], 5, 40), baseRounds: [{}] };
  expect(slowerIfPlain(comparison, 5).verdict).toBe(verdict);
});
