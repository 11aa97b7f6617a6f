import { expect, test } from "vitest";
import { UNSUPPORTED } from "../../gate/deciding/never-run.ts";
import { mergeGates } from "../../gate/deciding/verdict.ts";

const ran = { question: "question", strategy: "mine", verdict: "unchanged", changedFiles: ["mine.ts"] };
const idle = { ...ran, note: `${UNSUPPORTED}it needs Node` };

test.each([
  ["ran in another shard", [idle, ran], "passed"],
  ["ran in no shard", [idle, { ...ran, strategy: "other" }], "undecided"],
  ["ran in no shard and has not changed", [{ ...idle, changedFiles: undefined }], "passed"],
])("a strategy that %s", (_, cells, outcome) => {
  const shards = cells.map((cell) => ({ comparisons: [cell], budgets: [], brokenTraits: [] }));
  expect(mergeGates(shards, false).outcome).toBe(outcome);
});
