import { expect, test } from "vitest";
import { toBencher } from "../../reports/formats/bencher.ts";
import { toCsv } from "../../reports/formats/csv.ts";
import { toMarkdown } from "../../reports/formats/markdown.ts";
import { memoryChart } from "../../reports/page/charts/specs.ts";
import { cell, scriptedResults, startUpCell } from "../support/scripted-results.ts";

const results = scriptedResults([
  cell("walk", 100),
  cell("cache", 10),
  cell("other", 500),
  { ...startUpCell("walk", { first: 1000 }), memory: { heldBytes: 0, leakedBytes: 0 } },
  { ...startUpCell("cache", { first: 2000 }), memory: { heldBytes: 220, leakedBytes: 0 } },
  { ...startUpCell("other", { first: 3000 }), memoryNote: "it failed on the way" },
]);

test("the overview has the bytes for each class, and the advice what the cache costs", () => {
  const markdown = toMarkdown([results]);
  expect(markdown).toMatch(/\| cache \| 10\.0 \| 1× \| 2\.00 \| 220 \|/);
  expect(markdown).toMatch(/\| other \|.*\| no figure \|/);
  expect(markdown).toContain("It keeps 220 bytes a class in memory, or 0.220 MB for 1,000 classes.");
  expect(markdown).toContain("A memory figure is missing for other: it failed on the way.");
});

test("the chart sets speed against bytes, without a strategy that has no figure", () => {
  const { series } = memoryChart(results, results.cells, true);
  expect(series.map(({ name, points }) => [name, points[0].at, Math.round(points[0].value)])).toEqual([
    ["walk", 0, 100],
    ["cache", 220, 10],
  ]);
});

test("the exports carry the figures, and nothing in place of a missing one", () => {
  const rows = toCsv([results]).trim().split("\n");
  expect([rows[0], ...rows.slice(-3)].map((row) => row.split(",").slice(-2).join())).toEqual([
    "held_bytes,leaked_bytes",
    "0,0",
    "220,0",
    ",",
  ]);
  const held = Object.entries(JSON.parse(toBencher(results))).filter(([, measures]) => measures["held-bytes"]);
  expect(
    held.map(([name, measures]) => [name.split("/")[2], measures["held-bytes"].value, measures["leaked-bytes"].value]),
  ).toEqual([
    ["walk", 0, 0],
    ["cache", 220, 0],
  ]);
});
