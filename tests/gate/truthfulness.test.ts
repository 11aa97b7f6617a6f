import { expect, test } from "vitest";
import { gateExit } from "../../commands/exit-codes.ts";
import { isAccepted } from "../../gate/deciding/accept.ts";
import { conclude } from "../../gate/deciding/conclude.ts";
import { mergeLines } from "../../gate/lines/merge-lines.ts";
import { turnKey } from "../../harness/timing/heat.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { comparisonTable } from "../../reports/tables/gate-tables.ts";
import { drawGate } from "../../reports/terminal/gate.ts";
import { acceptHint } from "../../reports/text/accept-hint.ts";
import { gateFindings } from "../../reports/text/gate-findings.ts";
import { readResults } from "../../results/read.ts";
import { scripted } from "../support/scripted-measure.ts";

const gateSentences = (results, gate) =>
  gateFindings(results, gate).map(({ words, flag }) => (flag ? `${words} ${flag}.` : words));

const results = readResults(`${PACKAGE_ROOT}/tests/fixtures/version-0.5-gate.json`);
const NO_FINDINGS = { comparisons: [], budgets: [], brokenTraits: [] };
const NO_LINES = { timed: [], partlyTimed: [], untimed: [], untimedCode: {}, unloaded: [] };

const cell = (scenario, verdict, estimate, more = {}) => ({
  question: "declaring-class",
  strategy: "mine",
  engine: "mitata",
  runtime: "node",
  depth: 4,
  baseRounds: [],
  scenario,
  verdict,
  ratio: { estimate, low: estimate, high: estimate },
  ...more,
});

test.each([
  [{}, {}, 0, "The gate passed."],
  [{ omissions: [{ what: "Lines", reason: "why" }] }, {}, 3, "The gate is undecided."],
  [
    { omissions: [{ what: "Lines", reason: "why" }] },
    { strict: false },
    0,
    "The gate is undecided. It exits 0, since it is not strict.",
  ],
  [{ lines: { ...NO_LINES, untimed: ["a.js:1"] } }, { strict: true }, 0, "The gate passed."],
  [{ lines: { ...NO_LINES, untimed: ["a.js:1"] } }, { failOnUntimed: true }, 3, "The gate is undecided."],
  [{ lines: { ...NO_LINES, partlyTimed: ["a.js:1"] } }, { failOnUntimed: true }, 3, "The gate is undecided."],
  [{ comparisons: [cell("mixed", "slower", 2)] }, {}, 1, "The gate failed."],
])("the last line agrees with the exit code: %j under %j", (found, flags, code, lastLine) => {
  const gate = conclude(
    { ...results.gate, ...NO_FINDINGS, lines: NO_LINES, ...found, rules: flags },
    { partial: false },
  );
  expect(gateExit(gate, false)).toBe(code);
  expect(
    drawGate({ ...results, gate }, gate, "", code)
      .split("\n")
      .at(-1),
  ).toContain(lastLine);
});

test("a changed operation's cell that cannot run is not compared, though another runs", () => {
  const operation = { question: "operation", changedFiles: ["a.js"] };
  const cells = [
    cell("start-up", "unchanged", 1, operation),
    cell("repeated", "unchanged", 1, { ...operation, neverRan: true, note: "unsupported: why" }),
  ];
  expect(conclude({ ...NO_FINDINGS, comparisons: cells }, {}).comparisons).toMatchObject([
    { verdict: "undecided", notCompared: true },
    { verdict: "unchanged" },
  ]);
});

test("a line that a cell has run in vain is no loss if another has timed it, in whichever shard", () => {
  const comparisons = [cell("repeated", "unchanged", 1, { missed: { why: "once", lines: ["a.js:1"] } })];
  const outcomeWith = (timed, isShard) =>
    conclude({ ...NO_FINDINGS, comparisons, lines: { ...NO_LINES, timed } }, { isShard }).outcome;
  expect([outcomeWith([]), outcomeWith(["a.js:1"]), outcomeWith([], true)]).toEqual(["undecided", "passed", "passed"]);
});

const CELLS = [
  cell("symbols at a,b.js:4", "slower", 3, { depth: null }),
  cell("start-up", "slower", 1.5, { classCount: 2000 }),
  cell("empty-chain", "slower", 1.23, { depth: 32 }),
  cell("start-up", "unchanged", 1, { classCount: 2000, part: "import" }),
  cell("empty-chain", "faster", 0.5),
  cell("mixed", "faster", 0.29),
];

test.each([false, true])("the --accept hint waives the slower cells and no other (in a shard: %s)", (isShard) => {
  const slower = CELLS.slice(1, 3);
  const patterns = acceptHint(slower, CELLS, isShard)
    .replace(/^--accept '?|'$/g, "")
    .split(",");
  expect(CELLS.filter((each) => isAccepted(patterns, each, { estimate: 1.2 }))).toEqual(slower);
  for (const each of slower) expect(isAccepted(patterns, each, each.ratio)).toBe(true);
});

test("the hint for a cell with a comma in its name still waives that cell alone", () => {
  const patterns = acceptHint([CELLS[0]], CELLS, false)
    .replace(/^--accept '?|'$/g, "")
    .split(",");
  expect(CELLS.filter((each) => isAccepted(patterns, each, { estimate: 1.2 }))).toEqual([CELLS[0]]);
});

test("an undecided import is not called a cell, and its allowance is given", () => {
  const comparisons = [{ ...CELLS[3], verdict: "undecided", floorNs: 5e6 }];
  const text = gateSentences(results, { ...results.gate, comparisons }).join("\n");
  expect(text).toContain("mine is undecided in its import");
  expect(text).toContain("On top of the 5%, the gate allows 5 ms for an import.");
});

test("a failed gate says what got faster, and why it has no profile", () => {
  const profiles = [{ ...CELLS[2], functions: [], missing: "only Node gives one, and not bun" }];
  const text = gateSentences({ ...results, profiles }, { ...results.gate, comparisons: CELLS.slice(2) }).join("\n");
  expect(text).toContain("with --accept mine/empty-chain/depth=32@45%.");
  expect(text).toContain("mine is faster in 2 benchmarks");
  expect(text).toContain("There is no profile of mine on empty-chain, depth 32, since only Node gives one");
});

test("a line is as well timed as the best shard has timed it", () => {
  const first = {
    ...NO_LINES,
    timed: ["a:1"],
    partlyTimed: ["a:2"],
    untimed: ["a:3"],
    untimedCode: { "a:2": "b", "a:3": "c" },
  };
  const second = {
    ...NO_LINES,
    untimed: ["a:1", "a:2", "a:3"],
    untimedCode: { "a:1": "a", "a:2": "a || b", "a:3": "c" },
  };
  expect(mergeLines([first, second])).toEqual(first);
});

test("two sides share a turn only if both have a CPU clock, and neither waits", () => {
  const share = (first, second, cpu = 0) => turnKey(first, cpu) === turnKey(second, cpu);
  const worker = (mayOverlap, behaviour = {}) => ({ member: { ...scripted(), behaviour }, mayOverlap });
  expect(share(worker(true), worker(true))).toBe(true);
  expect(share(worker(true), worker(false))).toBe(false);
  expect(share(worker(true, { waitsForEvents: true }), worker(true))).toBe(false);
});

test("a gate that has compared no line says that none has changed only if its cells are the same", () => {
  const says = (comparison) =>
    gateSentences(results, { ...results.gate, comparisons: [comparison], lines: NO_LINES })
      .join()
      .includes("No line");
  const same = cell("mixed", "unchanged", 1, { ratio: undefined });
  expect(says(same)).toBe(true);
  expect(says({ ...same, verdict: "undecided", notCompared: true })).toBe(false);
  expect(says(cell("mixed", "unchanged", 1, { changedFiles: ["data.json"] }))).toBe(false);
});

test("a start-up that is clearly slower, by too little to count, is not labelled unchanged", () => {
  const startUps = [1, 7].map((ratio) => cell("start-up", "unchanged", ratio, { classCount: 1, floorNs: 2e6 }));
  expect(comparisonTable(results, startUps).rows.map(([, , label]) => label)).toEqual(["unchanged", "under 2 ms"]);
});

test("the hint's ceiling stays near a large slowdown", () => {
  const slower = [cell("mixed", "slower", 20_000)];
  expect(acceptHint(slower, slower, false)).toBe("--accept mine/mixed@3000000%");
});
