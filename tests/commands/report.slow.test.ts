import { truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { expectRefusal, makeProject } from "../support/project.ts";
import { cell, scriptedResults } from "../support/scripted-results.ts";

const results = scriptedResults([cell("a", 10)]);
const text = JSON.stringify(results, null, 1);

test.each([
  ["truncated", text.slice(0, 500)],
  ["is empty", ""],
  ["not a lookup-bench results file", '[{"name":"a","value":1}]'],
  ["newer format 2", JSON.stringify({ ...results, format: 2 })],
  ['"cells" is missing', JSON.stringify({ ...results, cells: undefined })],
])("report refuses a file with: %s", async (cause, contents) => {
  expectRefusal(await makeProject({ "r.json": contents }).cli("report", "r.json"), "r.json", cause);
});

test("report refuses a file beyond the size limit", async () => {
  const project = makeProject({ "r.json": text });
  truncateSync(project.path("r.json"), 101e6);
  expectRefusal(await project.cli("report", "r.json"), "limit of 100 MB");
});

test("report does not write over its input", async () => {
  const project = makeProject({ "r.json": text });
  expectRefusal(await project.cli("report", "r.json", "--out", "./r.json"), "would be lost");
  expect(project.read("r.json")).toBe(text);
});

test.each([
  ["whole", text],
  ["truncated", text.slice(0, 500)],
])("report does not write over other results, %s", async (_, other) => {
  const project = makeProject({ "r.json": text, "other.json": other });
  expectRefusal(await project.cli("report", "r.json", "--format", "bencher", "--out", "other.json"), "would be lost");
  expect(project.read("other.json")).toBe(other);
});

test.each([
  [["--out", "new.json"], "Add --format"],
  [["--format", "md"], 'Did you mean "markdown"'],
])("report %j asks for the format", async (args, phrase) => {
  expectRefusal(await makeProject({ "r.json": text }).cli("report", "r.json", ...args), phrase);
});
