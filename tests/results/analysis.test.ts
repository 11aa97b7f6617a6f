import { expect, test } from "vitest";
import { breakEvens } from "../../results/analysis/break-even.ts";
import { isAtFloor } from "../../results/analysis/floor.ts";
import { growthOf } from "../../results/analysis/growth.ts";
import { differenceOf, ratioOf } from "../../results/analysis/ratio.ts";
import { cell, scriptedResults, series } from "../support/scripted-results.ts";

test("paired rounds show a 10% difference through noise of 80%", () => {
  const machine = [100, 180, 110, 170, 100, 150];
  const slower = machine.map((ns) => ns * 1.1);
  const ratio = ratioOf(cell("a", slower), cell("b", machine));
  expect(ratio.low).toBeCloseTo(1.1);
  expect(differenceOf(ratio)).toBe("slower");
});

test("rounds that disagree give no clear difference", () => {
  expect(differenceOf(ratioOf(cell("a", [90, 120, 95, 110, 112, 118]), cell("b", 100)))).toBe("not known");
});

test.each([
  ["constant", () => 10],
  ["less than linear", (depth) => 10 * Math.sqrt(depth)],
  ["linear", (depth) => 10 + 5 * depth],
  ["worse than linear", (depth) => 10 * depth ** 2],
])("growth that is %s is called so", (shape, nsAt) => {
  expect(growthOf(series("a", nsAt)).shape).toBe(shape);
});

test("linear growth comes with its cost per level", () => {
  expect(growthOf(series("a", (depth) => 10 + 5 * depth)).nsPerLevel.estimate).toBeCloseTo(5);
});

test("growth from single rounds is unclear", () => {
  expect(growthOf(series("a", (depth) => [100 + depth])).shape).toBe("unclear");
});

function coldAndWarm(cachedWarm) {
  return scriptedResults([
    cell("cache", 250, { scenario: "cold" }),
    cell("walk", 50, { scenario: "cold" }),
    cell("cache", cachedWarm, { scenario: "wide" }),
    cell("walk", 50, { scenario: "wide" }),
  ]);
}

test("a cache that costs 200 ns more at first and saves 40 ns later draws level at lookup 6", () => {
  expect(breakEvens(coldAndWarm(10))[0].lookups.estimate).toBeCloseTo(6);
});

test("a cache that is no faster warm never pays off", () => {
  expect(breakEvens(coldAndWarm(50))[0].lookups).toBeUndefined();
});

test("only a cell that cannot be told from the empty lookup is flagged", () => {
  const floors = [cell("(empty)", 2)];
  expect(isAtFloor({ floors }, cell("gone", 2.01))).toBe(true);
  expect(isAtFloor({ floors }, cell("quick", 3))).toBe(false);
});
