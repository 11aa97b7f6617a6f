import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mergeGates } from "../../gate/deciding/merge-gates.ts";
import { mergeShards } from "../../results/merge.ts";
import { readResults } from "../../results/read.ts";
import { makeProject } from "../support/project.ts";
import { cell, scriptedResults } from "../support/scripted-results.ts";

const results = scriptedResults([cell("größe", 10)]);
const text = JSON.stringify(results, null, 1);

// Written by each release. They are never edited: every later release must open them whole.
const RELEASED = ["format-1", "version-0.2", "version-0.3", "version-0.4", "version-0.5", "version-0.6"].flatMap(
  (name) => [`${name}-run.json`, `${name}-gate.json`],
);

test.each(RELEASED)("%s opens whole", (name) => {
  const file = join(import.meta.dirname, "..", "fixtures", name);
  expect(readResults(file)).toEqual(JSON.parse(readFileSync(file, "utf8")));
});

test.each([
  ["a byte-order mark", `\ufeff${text}`],
  ["CRLF", text.replaceAll("\n", "\r\n")],
  ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
])("a file with %s reads like a clean one", (_, bytes) => {
  expect(makeProject({ "r.json": bytes }).results("r.json")).toEqual(results);
});

const shard = (index, plan = "p") => ({
  label: `${index}.json`,
  results: scriptedResults([cell("a", 10, { depth: index })], { shard: { index, count: 3, plan } }),
});

test("merge names missing and repeated shards", () => {
  expect(() => mergeShards([shard(1), shard(1), shard(3)])).toThrow(/shard 1\/3 is repeated.*shard 2\/3 is missing/);
});

test("merge refuses shards of different runs", () => {
  expect(() => mergeShards([shard(1), shard(2, "other"), shard(3)])).toThrow("different runs");
});

test("rounds of different shards are never taken for pairs", () => {
  const heats = mergeShards([shard(3), shard(1), shard(2)], mergeGates).cells.flatMap(({ rounds }) =>
    rounds.map((r) => r.heat),
  );
  expect(new Set(heats).size).toBe(18);
});
