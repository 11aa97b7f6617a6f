import { expect, test } from "vitest";
import { commandLine } from "../../commands/options/flags.ts";
import { toBencher } from "../../reports/formats/bencher.ts";
import { toCsv } from "../../reports/formats/csv.ts";
import { toGithubBenchmark } from "../../reports/formats/github-benchmark.ts";
import { toMarkdown } from "../../reports/formats/markdown.ts";
import { typicalTime } from "../../reports/tables/overview-table.ts";
import { drawRun } from "../../reports/terminal/run.ts";
import { notesOf } from "../../reports/text/warnings.ts";
import { cell, scriptedResults, series, untimedCell } from "../support/scripted-results.ts";

const NAME = "declaring-class/empty-chain/good/depth=1/mitata/node";
const TEN = { estimate: 10, low: 8, high: 12 };
const oneWrong = scriptedResults([
  { ...cell("good", 10), nsPerOp: TEN, comparableNs: TEN, converged: false },
  untimedCell("bad", "wrong", "gave null"),
]);
const named = (name) => scriptedResults([cell(name, 10), cell("other", 20)]);

test("github-benchmark has the timed cells only", () => {
  expect(JSON.parse(toGithubBenchmark(oneWrong))).toEqual([
    { name: NAME, unit: "ns/op", value: expect.closeTo(10), range: "± 2", extra: expect.any(String) },
  ]);
});

test("bencher has the timed cells, with their bounds", () => {
  expect(JSON.parse(toBencher(oneWrong))).toEqual({
    [NAME]: { latency: { value: expect.closeTo(10), lower_value: expect.closeTo(8), upper_value: expect.closeTo(12) } },
  });
});

test("CSV and Markdown keep a failed cell, with its reason", () => {
  expect(toCsv([oneWrong])).toContain("bad,1,mitata,node,wrong,,,,,,,gave null");
  expect(toMarkdown([oneWrong])).toContain("(wrong): gave null");
});

test.each([
  ["=1+1", ",'=1+1,"],
  ["@SUM(A1)", ",'@SUM(A1),"],
  ['a,"b"', ',"a,""b""",'],
])("%s stays text in CSV", (name, field) => {
  expect(toCsv([named(name)])).toContain(field);
});

test.each([
  ["a|b", "a\\|b"],
  ["</script><img src=x>", "&lt;/script&gt;&lt;img src=x&gt;"],
  ["[a](b)", "\\[a\\](b)"],
])("%s stays text in Markdown", (name, escaped) => {
  const markdown = toMarkdown([named(name)]);
  expect(markdown).toContain(escaped);
  expect(markdown).not.toContain(name);
});

test("an escape sequence in a name does not reach the terminal", () => {
  expect(drawRun(named("\u001b[2Jname"))).not.toContain("\u001b[2J");
});

test("the command that repeats a run quotes its arguments", () => {
  expect(commandLine("run", { strategy: ["./a b;$(c).ts"], maxTime: 5 })).toBe(
    "npx lookup-bench run --strategy './a b;$(c).ts' --max-time 5",
  );
});

test("a cell that did not converge says so", () => {
  expect(drawRun(oneWrong)).toContain("1 of 1 time may be more than 5% off");
});

test("an engine's time is shown beside ours, with a warning if it is far off", () => {
  const beside = (engineNs) => drawRun(scriptedResults([{ ...cell("a", 100), engineNs }]));
  for (const ns of [30, 400]) expect(beside(ns)).toContain("mitata got over three times or under a third of our time");
  expect(beside(190)).toContain("190");
  expect(beside(190)).not.toContain("Warning");
});

test("the typical time of a hundred slow cells is their own", () => {
  const cells = series(
    "a",
    () => 50_000,
    {},
    Array.from({ length: 100 }, (_, index) => index + 1),
  );
  expect(typicalTime(scriptedResults(cells), cells).ns).toBeCloseTo(50_000);
});

test("a history says when it mixes times at the average speed with those at the quietest", () => {
  const [before, after] = [{}, { timesAt: "quiet" }].map((environment) =>
    scriptedResults([cell("a", 10)], { environment }),
  );
  expect(toMarkdown([before, after])).toContain("average speed, and later ones at its quietest");
  expect(toMarkdown([after, after])).not.toContain("average speed");
});

test("a history says when its runs come from different machines", () => {
  const on = (cpu) => scriptedResults([cell("a", 10)], { environment: { cpu } });
  expect(toMarkdown([on("one"), on("two")])).toContain("different machines");
  expect(toMarkdown([on("one"), on("one")])).not.toContain("different machines");
});

const gateOf = (comparisons) =>
  scriptedResults([], {
    gate: {
      base: { ref: "main", commit: "a" },
      threshold: 5,
      outcome: "failed",
      comparisons,
      budgets: [],
      brokenTraits: [],
    },
  });

test("a gate's Markdown fits a pull request comment, whatever failed", () => {
  const failed = (index) => ({
    ...untimedCell(`s${index}`),
    verdict: "failed",
    note: "<*>".repeat(1000),
    baseRounds: [],
  });
  const markdown = toMarkdown([gateOf(Array.from({ length: 300 }, (_, index) => failed(index)))]);
  expect(markdown.length).toBeLessThan(65_536);
  expect(markdown).toMatch(/The report has \d+ more lines/);
});

test("a gate that timed nothing still gives github-benchmark an entry", () => {
  expect(JSON.parse(toGithubBenchmark(gateOf([])))).toMatchObject([{ unit: "cells", value: 0 }]);
});

test("cells whose names would read alike get different ones in exports", () => {
  const results = scriptedResults([cell("c", 10, { scenario: "a/b" }), cell("b/c", 20, { scenario: "a" })]);
  expect(Object.keys(JSON.parse(toBencher(results)))).toHaveLength(2);
  expect(new Set(JSON.parse(toGithubBenchmark(results)).map(({ name }) => name)).size).toBe(2);
});

test("the notes say which times are not those of short, quiet rounds", () => {
  const withRounds = (name, more) => ({
    ...cell(name, 10),
    rounds: cell(name, 10).rounds.map((round) => ({ ...round, ...more })),
  });
  const cells = [
    withRounds("even", { probeNs: 1 }),
    withRounds("lumpy", { probeNs: 1, neededNs: 250e6 }),
    withRounds("long", {}),
  ];
  expect(notesOf(scriptedResults(cells, { environment: { timesAt: "quiet" } })).slice(1)).toEqual([
    expect.stringMatching(/^lumpy varied in cost over time/),
    expect.stringMatching(/^A call of long is too long/),
  ]);
});
