import { expect, test } from "vitest";
import { judgeClaims } from "../../reports/post/claims.ts";
import { cell, scriptedResults, series } from "../support/scripted-results.ts";

const verdictsOf = (cells) => judgeClaims(scriptedResults(cells)).map(({ verdicts }) => verdicts[0].verdict);
const cacheCosting = (firstLookup) => [
  cell("member-index", firstLookup, { scenario: "cold" }),
  cell("member-index", 10, { scenario: "wide" }),
  ...["cold", "wide"].map((scenario) => cell("walk", 50, { scenario })),
];

test("all six claims hold in a world that is as the answer says", () => {
  const cells = [
    ...series("exception-driven", (depth) => 1000 * depth ** 2),
    ...series("exception-stackless", (depth) => 100 * depth),
    ...series("linear-scan", () => 200),
    ...series("linear-scan", (depth) => 200 * depth, { scenario: "wide" }),
    ...cacheCosting(5000),
  ];
  expect(verdictsOf(cells)).toEqual(new Array(6).fill("holds"));
});

test("none holds in the opposite world", () => {
  const cells = [
    ...series("exception-driven", (depth) => 1000 + 10 * Math.min(depth, 8)),
    ...series("exception-stackless", () => 1000),
    ...series("linear-scan", (depth) => 2000 * depth),
    ...cacheCosting(60),
  ];
  const verdicts = verdictsOf(cells);
  expect(verdicts.toSpliced(2, 1)).toEqual(new Array(5).fill("does not hold"));
  expect(verdicts[2]).not.toBe("holds");
});

test("a run without the cells says so", () => {
  expect(verdictsOf([cell("own-check", 20)])).toEqual(new Array(6).fill("not measured"));
});

test("each runtime is judged on its own cells", () => {
  const cells = [
    ...series("exception-driven", (depth) => 1000 * depth),
    ...series("exception-driven", () => 1000, { runtime: "bun" }),
  ];
  expect(judgeClaims(scriptedResults(cells))[0].verdicts).toMatchObject([
    { runtime: "node", verdict: "holds" },
    { runtime: "bun", verdict: "does not hold" },
  ]);
});
