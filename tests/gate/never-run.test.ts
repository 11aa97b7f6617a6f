import { expect, test } from "vitest";
import { mergeGates } from "../../gate/deciding/merge-gates.ts";

const ran = { question: "question", strategy: "mine", verdict: "unchanged", changedFiles: ["mine.ts"] };
const idle = { ...ran, neverRan: true, note: "unsupported: it needs Node" };

test.each([
  ["ran in another shard", [idle, ran], "passed"],
  ["ran in no shard", [idle, { ...ran, strategy: "other" }], "undecided"],
  ["ran in no shard and has not changed", [{ ...idle, changedFiles: undefined }], "passed"],
])("a strategy that %s", (_, cells, outcome) => {
  const shards = cells.map((cell) => ({ comparisons: [cell], budgets: [], brokenTraits: [] }));
  expect(mergeGates(shards, false, {}).outcome).toBe(outcome);
});
