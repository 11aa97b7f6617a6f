import { expect, test } from "vitest";
import { acceptWarnings, applyAccepted, refuseBadCeilings } from "../../gate/deciding/accept.ts";
import { drawGate } from "../../reports/terminal/gate.ts";
import { readResults } from "../../results/read.ts";

const id = { question: "q", scenario: "s", strategy: "mine", depth: 2, engine: "mitata", runtime: "node" };
const findings = (estimate, brokenTraits = []) => ({
  comparisons: [
    { ...id, verdict: estimate > 1.05 ? "slower" : "unchanged", ratio: { estimate, low: estimate, high: estimate } },
  ],
  budgets: [],
  brokenTraits,
});

test.each([
  ["mine", 1.2, true, undefined],
  ["mine", 51, true, "has no ceiling, and lets a benchmark take 51 times as long"],
  ["mine", 1, false, "is stale"],
  ["mine/2@30%", 1.2, true, undefined],
  ["mine@30%", 1.4, false, "beyond its ceiling"],
  ["mine@2.5x", 2.4, true, undefined],
  ["mine@20×", 19, true, undefined],
  ["mine@20X", 21, false, "beyond its ceiling"],
  ["yours", 1.2, false, "names no benchmark"],
])("%s on a ratio of %d", (pattern, ratio, accepted, warning) => {
  expect(applyAccepted(findings(ratio), [pattern]).comparisons[0].accepted).toBe(accepted);
  expect(acceptWarnings([pattern], findings(ratio), [])).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test.each([
  ["mine", undefined],
  ["*", undefined],
  ["mine/symbols", true],
])("a new limit under --accept %s", (pattern, accepted) => {
  const limit = { ...id, trait: "symbols", status: "limit" };
  expect(applyAccepted(findings(1, [limit]), [pattern]).brokenTraits[0].accepted).toBe(accepted);
});

test("the hint has a ceiling and is quoted, a large change is a percentage too, and the table stays whole", () => {
  const results = readResults("tests/fixtures/format-1-gate.json");
  const time = (estimate) => ({ estimate, low: estimate, high: estimate });
  const cell = {
    ...findings(26).comparisons[0],
    strategy: "my rather long lookup's name",
    scenario: "classes:./src/models/index.ts",
    before: time(1320),
    after: time(34_320),
  };
  const text = drawGate(results, { ...results.gate, comparisons: [cell, { ...cell, accepted: true }] });
  expect(text.replace(/\s+/g, " ")).toContain("+2,500%");
  expect(text).toContain(`\n--accept 'my rather long lookup'"'"'s name/classes:./src/models/index.ts@3800%'\n`);
  expect(text).toMatch(/strategy +where +verdict +change +interval +before, +after,/);
});

test("an @ must start a ceiling, or be part of a name", async () => {
  const check = (pattern) => refuseBadCeilings([pattern], async () => ["mine", "lib@2", "classes:@scope/name"]);
  for (const pattern of ["mine@2000", "mine@", "mine@x2", "mine@-5%", "@20x", "mine@20%/depth=2"])
    await expect(check(pattern)).rejects.toThrow("Write NAME@30% or NAME@2.5x");
  for (const pattern of ["lib@2", "lib@2@30%", "mine/classes:@scope/name@2x"])
    await expect(check(pattern)).resolves.toBeUndefined();
});
