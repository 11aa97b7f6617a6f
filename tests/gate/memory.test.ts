import { expect, test } from "vitest";
import { acceptWarnings } from "../../gate/deciding/accept.ts";
import { conclude } from "../../gate/deciding/conclude.ts";
import { judgeFootprints } from "../../gate/deciding/judge-memory.ts";

const kept = (heldBytes, leakedBytes = 0) => ({ heldBytes, leakedBytes });
const PILING = { growingBytes: 500, note: "still piling up" };
const SLOW = { note: "too slow" };

test.each([
  ["a new leak", kept(0), kept(8, 8), "leaks"],
  ["a leak that has grown", kept(100, 100), kept(132, 132), "leaks"],
  ["a leak as before", kept(3500, 3500), kept(3600, 3600), "unchanged"],
  ["a leak beside a base that was still piling up as much", PILING, kept(500, 500), "unknown"],
  ["a result of 21% more", kept(1000), kept(1210), "heavier"],
  ["a result of 20% more", kept(1000), kept(1200), "unchanged"],
  ["a result of 63 bytes more", kept(0), kept(63), "unchanged"],
  ["a result of 64 bytes more", kept(0), kept(64), "heavier"],
  ["a slow call's new result", { ...SLOW, mostHeldBytes: 0 }, { ...SLOW, heldBytes: 10_000 }, "heavier"],
  ["a smaller result", kept(7709), kept(816), "lighter"],
  ["a leak that is mended", kept(3500, 3500), kept(0), "leak gone"],
  ["a leak that is partly mended", kept(3500, 3500), kept(120, 120), "leaks less"],
  ["new growth that may be a cache", kept(0), PILING, "undecided"],
  ["a leak beside a base that could not be told", SLOW, kept(40, 40), "undecided"],
  ["a side that had no time", kept(0), { note: "no time", isCutShort: true }, "undecided"],
  ["a call that is too slow", SLOW, SLOW, "unknown"],
])("the verdict on %s", (_, before, after, verdict) => {
  expect(judgeFootprints(before, after, 20).verdict).toBe(verdict);
});

const ID = {
  question: "operation",
  scenario: "repeated",
  strategy: "parse",
  depth: null,
  engine: "mitata",
  runtime: "node",
};
const LEAK = { verdict: "leaks", before: kept(0), after: kept(40, 40) };
const HEAVIER = { verdict: "heavier", before: kept(1000), after: kept(1400) };

function gateOf(memory, accept, verdict = "unchanged") {
  const comparisons = [{ ...ID, verdict, accepted: false, baseRounds: [], memory }];
  return conclude({ comparisons, budgets: [], brokenTraits: [], rules: { accept } }, { partial: false });
}

test.each([
  [LEAK, [], "failed"],
  [LEAK, ["parse"], "failed"],
  [LEAK, ["memory"], "failed"],
  [LEAK, ["other/memory"], "failed"],
  [LEAK, ["parse/memory@50x"], "failed"],
  [LEAK, ["parse/memory"], "passed"],
  [HEAVIER, ["parse/memory@30%"], "failed"],
  [HEAVIER, ["parse/memory@50%"], "passed"],
  [{ verdict: "undecided" }, [], "undecided"],
  [{ verdict: "undecided" }, ["*/memory"], "passed"],
  [{ verdict: "unknown" }, [], "passed"],
])("%j with --accept %j has %s", (memory, accept, outcome) => {
  expect(gateOf(memory, accept).outcome).toBe(outcome);
});

test("accepting memory accepts no slowdown, and is called stale once nothing keeps more", () => {
  expect(gateOf(LEAK, ["parse/memory"], "slower").outcome).toBe("failed");
  const warningsOf = (memory) => acceptWarnings(["parse/memory"], gateOf(memory, []), []);
  expect(warningsOf(LEAK)).toEqual([]);
  expect(warningsOf({ verdict: "unknown" })).toEqual([]);
  expect(warningsOf({ verdict: "unchanged" })).toEqual([expect.stringContaining("is stale")]);
});
