import { expect, test } from "vitest";
import { adviceOf } from "../../reports/advice/advice.ts";
import { sentencesOf } from "../../reports/advice/paragraph.ts";
import { toBencher } from "../../reports/formats/bencher.ts";
import { toCsv } from "../../reports/formats/csv.ts";
import { warningsOf } from "../../reports/text/warnings.ts";
import { breakEvens } from "../../results/analysis/break-even.ts";
import { programCost } from "../../results/analysis/start-up.ts";
import { cell, scriptedResults, startUpCell } from "../support/scripted-results.ts";

const said = (cells) => adviceOf(scriptedResults(cells)).flatMap(({ paragraphs }) => paragraphs.map(sentencesOf));
const warnings = (cells) => warningsOf(scriptedResults(cells)).join(" ");
const hot = [cell("cache", 10), cell("walk", 110)];
const walk = startUpCell("walk", { first: 1000, later: 110 });

test("the advice names a strategy for each case, and where they cross", () => {
  expect(said([...hot, walk, startUpCell("cache", { first: 2950, later: 10 })])).toEqual([
    expect.stringMatching(/^For a hot path, use cache\./),
    expect.stringMatching(
      /^For a program that looks each class up once, use walk\..* 1.00 ms for 1,000 classes, and 1.00 ms to import its code\. In a program of 1,000 classes, cache is faster than walk once each class is looked up 21 times/,
    ),
  ]);
});

test("a cost that moves into the import still counts", () => {
  const eager = startUpCell("cache", { first: 50, later: 10, imports: 3.9e6 });
  expect(said([...hot, walk, eager])[1]).toContain("use walk.");
  expect(breakEvens(scriptedResults([walk, eager]))[0].lookups.estimate).toBeCloseTo(20.5);
});

test.each([
  [[3000, 1500, 1200], false],
  [[1000, 1100, 1300], false],
  [[3000, 1500, 3000], true],
  [[100, 1000, 10000], true],
])("costs per class of %j grow faster than linearly: %s", (costs, isSteep) => {
  const cells = costs.map((first, index) => startUpCell("walk", { first, classCount: 100 * 10 ** index }));
  expect(warnings(cells).includes("walk grows faster than linearly")).toBe(isSteep);
});

test("a cache that never missed gets a warning", () => {
  expect(warnings(hot)).toContain("cache was timed on cache hits alone");
  expect(warnings([...hot, startUpCell("cache", { first: 900 })])).not.toContain("hits alone");
});

test("a program's cost follows the measured counts between them, and the nearest beyond them", () => {
  const series = [100, 10000].map((classCount) => startUpCell("a", { first: classCount, later: 10, classCount }));
  expect(programCost(series, 1000, 11).total).toBeCloseTo(1e6 + 1000 * 1000 + 1000 * 10 * 10, 0);
  expect(programCost(series, 20000, 1).first).toBeCloseTo(2e8, 0);
});

test("the exports tell counts apart, and have the import", () => {
  const results = scriptedResults([100, 200].map((classCount) => startUpCell("a", { first: 5, classCount })));
  expect(Object.keys(JSON.parse(toBencher(results))).map((name) => name.split("/").slice(4, -2).join("/"))).toEqual([
    "classes=100",
    "classes=100/import",
    "classes=200",
    "classes=200/import",
  ]);
  expect(toCsv([results])).toMatch(/class_count,import_ns.*\n.*,100,(1000000(\.0+\d+)?|999999\.9+\d+),/);
});

test("start-ups at the smaller counts raise no warning for their few rounds, and those at the largest do", () => {
  const few = (classCount) => cell("walk", [1000, 1300], { scenario: "start-up", classCount });
  expect(warnings([few(100), walk])).toBe("");
  expect(warnings([few(5000), walk])).toContain("1 benchmark had fewer than 6 rounds");
});
