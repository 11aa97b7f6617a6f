// Every figure agrees with the one beside it, or its label says why not.
import { join } from "node:path";
import { expect, test } from "vitest";
import { toMarkdown } from "../../reports/formats/markdown.ts";
import { gridsOf } from "../../reports/grid.ts";
import { summarizeGate } from "../../reports/summaries/gate.ts";
import { summarizeRun } from "../../reports/summaries/run.ts";
import { breakEvenTable } from "../../reports/tables/break-even-table.ts";
import { countIn, programCostTable } from "../../reports/tables/program-cost-table.ts";
import { speedRows } from "../../reports/tables/speed-rows.ts";
import { drawGate } from "../../reports/terminal/gate.ts";
import { drawRun } from "../../reports/terminal/run.ts";
import { drawTable } from "../../reports/terminal/table.ts";
import { oneLineEnvironment } from "../../reports/text/environment.ts";
import { readResults } from "../../results/read.ts";
import { cell, scriptedResults, series, startUpCell } from "../support/scripted-results.ts";

const fixture = (name) => readResults(join(import.meta.dirname, "..", "fixtures", name));
const walk = startUpCell("walk", { first: 1000, later: 110 });
const cache = startUpCell("cache", { first: 2950, later: 10 });
const started = scriptedResults([walk, cache]);

test("the default run fits 40 lines, explains each strategy, and prints every table only if asked", () => {
  const results = fixture("default-run.json");
  const text = drawRun(results);
  expect(text.split("\n").length).toBeLessThanOrEqual(40);
  expect(text).toMatch(
    /own-check +~?[\d.]+ +[\d.]+× +~?[\d.]+ +walks up with Object.hasOwn\n[\s\S]*The post's table[\s\S]*use own-check/,
  );
  expect(text).not.toContain("depth 32");
  expect(drawRun(results, "", true)).toContain("depth 32");
  expect(drawRun({ ...results, cells: results.cells.filter(({ scenario }) => scenario === "empty-chain") })).toContain(
    "depth 32",
  );
  expect(oneLineEnvironment(results)).toMatch(/^8 strategies and 5 scenarios on node/);
});

test("the overview's ratios are those of its times, over the places where every strategy has one", () => {
  const cells = [
    cell("a", 10),
    cell("b", 40),
    cell("a", 40, { depth: 2 }),
    cell("b", 160, { depth: 2 }),
    cell("a", 9000, { depth: 3 }),
  ];
  const [{ rows }] = summarizeRun(scriptedResults(cells)).answers[0].overviews;
  expect(rows.map(([name, time, ratio]) => [name, time, ratio])).toEqual([
    ["a", "20.0", "1×"],
    ["b", "80.0", "4.0×"],
  ]);
});

test.each([
  [15_600, "a little, 1.46× as much as with 500 classes"],
  [25_000, "yes, 2.3× as much as with 500 classes"],
  [9000, "no rise seen"],
])("a start-up that goes from 10,700 to %i ns is labelled %s", (first, label) => {
  const results = scriptedResults([
    startUpCell("a", { first: 10_700, classCount: 500 }),
    startUpCell("a", { first, classCount: 2000 }),
  ]);
  expect(speedRows(results, gridsOf(results)[0])[0].growth).toBe(label);
});

test("a break-even's first lookup is the start-up's, and the import stands apart", () => {
  const { head, rows } = breakEvenTable(started, summarizeRun(started).breakEvens);
  expect(rows[0][head.indexOf("first\nlookup")]).toBe("2,950 ns");
  expect(rows[0][head.findIndex((name) => name.includes("import"))]).toBe("1,000 ns");
});

test("advice that compares start-ups says that their imports count", () => {
  const results = {
    ...started,
    strategies: started.strategies.map((each) => ({ ...each, isOwn: each.name === "cache" })),
  };
  expect(toMarkdown([results])).toContain("At start-up, with its import, your `cache` takes 2.0 times as long");
});

test("one column has only ratios, and marks the one that may be noise", () => {
  const results = scriptedResults([cell("a", 100), cell("b", [80, 130, 90, 120, 100, 110]), cell("c", 300)]);
  const ratios = speedRows(results, gridsOf(results)[0]).map(({ speeds }) => speeds[0].ratio);
  expect(ratios).toEqual(["fastest", expect.stringMatching(/^~1\.\d\d× as long\?$/), "3.0× as long"]);
  expect(drawRun(results)).toContain("A ratio marked ? may be noise");
});

test("a gate's two times agree with its change, and its count with the one that it began with", () => {
  const results = fixture("version-0.6-gate.json");
  const around = (estimate) => ({ estimate, low: 0.99 * estimate, high: 1.01 * estimate });
  const planned = results.gate.comparisons.filter(({ part }) => !part);
  const row = {
    ...planned[0],
    classCount: undefined,
    before: around(176e6),
    after: around(180e6),
    ratio: around(0.951),
  };
  const [table] = summarizeGate(results, { ...results.gate, comparisons: [row] }).tables;
  expect([3, 5, 6].map((column) => table.rows[0][column])).toEqual(["-4.9%", "189,000,000", "180,000,000"]);
  expect(summarizeGate(results, results.gate).findings[0].words).toContain(
    `${planned.length} benchmarks and 1 import with`,
  );
});

test.each(["1000", " 1,000 ", "1.000", "1 000", "1\u00a0000", "1'000", "1e3"])(
  "the calculator reads %j as a thousand",
  (text) => {
    expect(countIn(text, 2000)).toBe(1000);
  },
);

test.each(["5-", "1,00", "0.500", "1,000.000", "0x10", "ten"])("the calculator refuses %j", (text) => {
  expect(countIn(text, 2000)).toBeUndefined();
});

test("a break-even's interval is as wide as its rival's later time leaves it", () => {
  const loose = { ...walk, laterNs: { estimate: 282, low: 90, high: 882 } };
  const [{ lookups }] = summarizeRun(scriptedResults([loose, cache])).breakEvens;
  // The outlay is 1,950 ns, and a later lookup may save as little as 80 or as much as 872.
  expect(lookups.high).toBeGreaterThan(1 + 1950 / 80);
  expect(lookups.low).toBeLessThan(4);
});

test("the calculator takes only counts, advises only a flag that works, and keeps a long time readable", () => {
  expect(["0", "-5", "2.5", "1e10", "", "7"].map((text) => countIn(text, 2000))).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
    2000,
    7,
  ]);
  const costOf = (classes, lookups) =>
    programCostTable(started, { ...gridsOf(started)[0], depth: 4 }, classes, lookups);
  expect(costOf(5000, 1).legend).toContain("Run with --class-count 5000");
  expect(costOf(200_000, 1).legend).toContain("The nearest that can be measured is --class-count 50000");
  expect(costOf(1e9, 1e9).rows.map((row) => row[1])).toEqual(["317 years", "3,490 years"]);
});

test("the flag that accepts a slowdown can be copied from Markdown, and an interval has one unit", () => {
  const results = fixture("version-0.6-gate.json");
  expect(toMarkdown([results])).toMatch(/with ` --accept mine\/empty-chain@\d+%,\S+% `\n/);
  const row = { ...results.gate.comparisons[0], ratio: { estimate: 2.1, low: 1.7, high: 2.6 } };
  expect(summarizeGate(results, { ...results.gate, comparisons: [row] }).tables[0].rows[0][4]).toBe("+70.0% to +160%");
});

test("a starter's run of three strategies on five scenarios gets the overview", () => {
  const cells = ["a", "b", "c"].flatMap((name) =>
    [..."vwxyz"].flatMap((scenario) => series(name, (depth) => 10 * depth, { scenario }, [1, 4, 16])),
  );
  expect(drawRun(scriptedResults(cells))).not.toContain("depth 16");
});

test("advice from too few rounds says so, and a count of times says what it leaves out", () => {
  const adviceFor = (times) => toMarkdown([scriptedResults([cell("a", times), cell("b", 300)])]);
  expect(adviceFor([100, 101])).toContain("That rests on too few rounds to be sure.");
  expect(adviceFor(100)).not.toContain("too few rounds");
  const loose = [500, 2000].map((classCount) => ({
    ...startUpCell("a", { first: 900, classCount }),
    converged: false,
  }));
  expect(toMarkdown([scriptedResults(loose)])).toMatch(/1 of 1 time .* That leaves out the smaller class counts/);
});

test("a table that is too wide cuts a path, and no name", () => {
  const rows = [["a-name-of-some-length", ...new Array(8).fill("some more words")]];
  expect(drawTable({ title: "", head: [], rows, isNumeric: () => false, narrowest: 9 })).toContain(rows[0][0]);
  const withPath = [["name", "folder/".repeat(12), "1".repeat(24), "2".repeat(24)]];
  expect(drawTable({ title: "", head: [], rows: withPath, isNumeric: (column) => column > 1 })).not.toContain("\n\n");
});

test("a gate tells of a newly broken trait once", () => {
  const results = fixture("version-0.6-gate.json");
  const failure = { kind: "hang", input: "lookup(A)", expected: "an answer", actual: "no answer for 3 s" };
  const trait = { question: "declaring-class", strategy: "mine", trait: "symbols", status: "fail", failure };
  const gate = { ...results.gate, brokenTraits: [trait] };
  const text = drawGate({ ...results, traits: [trait], gate }, gate, "", 1).replace(/\s+/g, " ");
  expect(text.match(/hangs on symbols/g)).toHaveLength(1);
  expect(text).toContain("For lookup(A): no answer for 3 s.");
});
