import { expect, test } from "vitest";
import { causesOf } from "../../reports/text/gate-causes.ts";
import { scriptedResults } from "../support/scripted-results.ts";

test.each([
  [undefined, "allocates 12,872 bytes a call, against 10,376 before"],
  [true, "allocates roughly 13,000 bytes a call, against roughly 10,000 before"],
])("allocation is exact unless much garbage survives (%s)", (grownYoungGeneration, words) => {
  const slower = {
    ...{ question: "a.ts", scenario: "repeated", strategy: "parse", depth: null, runtime: "node", isTask: true },
    ...{ verdict: "slower", changedFiles: ["src/a.ts"], bytes: { before: 10_376, after: 12_872 } },
    baseRounds: [{ ns: 100, grownYoungGeneration }],
  };
  const [{ sentence }] = causesOf(scriptedResults([]), { comparisons: [slower], brokenTraits: [], budgets: [] });
  expect(sentence).toContain(words);
});
