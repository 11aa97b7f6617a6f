import { expect, test } from "vitest";
import { seededRandom } from "../../lookup/random.ts";
import { toMarkdown } from "../../reports/formats/markdown.ts";
import { historyOf } from "../../reports/history.ts";
import { summarizeHistory } from "../../reports/summaries/history.ts";
import { cell, scriptedResults, startUpCell, untimedCell } from "../support/scripted-results.ts";

const probed = (strategy, ns, probeNs = 1000) => {
  const timed = cell(strategy, ns);
  return { ...timed, rounds: timed.rounds.map((round) => ({ ...round, probeNs })) };
};
const runsOf = (...runs) =>
  runs.map((cells, index) => scriptedResults(cells, { environment: { commit: "abcdef"[index].repeat(40) } }));
const movesOf = (...runs) =>
  historyOf(runsOf(...runs)).moves.map(
    ({ id, kind, from, to, isUndone }) => `${id.strategy} ${kind} ${from}-${to}${isUndone ? " undone" : ""}`,
  );
const holding = (strategy, heldBytes, leakedBytes = 0) => ({
  ...probed(strategy, 100),
  memory: { heldBytes, leakedBytes },
});

test("what has moved comes worst first, and what is within the drift does not come", () => {
  const before = [
    ...["bit", "much", "same", "quick", "broken"].map((name) => probed(name, 100)),
    holding("fat", 100),
    holding("leaky", 100),
  ];
  const after = [
    probed("bit", 130),
    probed("much", 300),
    probed("same", 108),
    probed("quick", 50),
    untimedCell("broken", "wrong", "it gave null"),
    holding("fat", 400),
    holding("leaky", 100, 8),
  ];
  expect(movesOf(before, after)).toEqual([
    "broken failed 0-1",
    "leaky leaks 0-1",
    "much slower 0-1",
    "bit slower 0-1",
    "fat heavier 0-1",
    "quick faster 0-1",
  ]);
});

test("Markdown opens with the worst move, its change and its interval", () => {
  const markdown = toMarkdown(runsOf([probed("a", 100), probed("b", 100)], [probed("a", 100), probed("b", 150)]));
  expect(markdown).toMatch(
    /^## lookup-bench: 1 benchmark got slower\n\n`b` got slower .* from 100 to 150 ns, which is \+50.0% \(the 95% interval is \+3\d.\d% to \+6\d.\d%\)/,
  );
  expect(markdown).toMatch(/\| 100<br>9\d.\d to 10\d \| 150<br>14\d to 15\d \|/);
});

test("a slower machine is no slower code, and a faster one hides none", () => {
  expect(movesOf([probed("a", 100)], [probed("a", 140, 1400)])).toEqual([]);
  expect(movesOf([probed("a", 100)], [probed("a", 140, 800)])).toEqual(["a slower 0-1"]);
});

test("code that slows everything alike is not taken for the machine", () => {
  const all = (ns) => ["a", "b", "c"].map((name) => probed(name, ns));
  expect(movesOf(all(100), all(150))).toHaveLength(3);
});

test("a start-up is allowed more drift, and its import is compared apart", () => {
  const started = (first, imports) => [startUpCell("a", { first, imports })];
  expect(movesOf(started(1000, 1e6), started(1200, 1e6))).toEqual([]);
  expect(historyOf(runsOf(started(1000, 1e6), started(1000, 2e6))).moves).toMatchObject([
    { id: { part: "import" }, kind: "slower" },
  ]);
});

test.each([
  ["a step is placed at its run", [100, 100, 200, 200], ["a slower 1-2"]],
  ["a creep shows though no step does", [100, 106, 112, 119], ["a slower 0-2"]],
  ["mending a slowdown is no gain", [100, 200, 100], ["a slower 0-1 undone"]],
  ["more than mending it is one", [100, 200, 50], ["a faster 1-2", "a slower 0-1 undone"]],
  ["a gain that was lost is a slowdown", [100, 50, 100], ["a slower 1-2", "a faster 0-1 undone"]],
])("%s", (_, times, expected) => {
  expect(movesOf(...times.map((ns) => [probed("a", ns)]))).toEqual(expected);
});

test("the title of a slowdown that was reverted says both", () => {
  const { title } = summarizeHistory(runsOf(...[100, 200, 100].map((ns) => [probed("a", ns)])));
  expect(title).toBe("1 benchmark got slower, but that has been undone");
});

test("where nothing has moved it says so, and what it could not compare", () => {
  const loose = cell("loose", [100, 101]);
  const { title, paragraphs } = summarizeHistory(
    runsOf([probed("a", 100), loose, probed("gone", 5)], [probed("a", 103), loose]),
  );
  expect(title).toBe("Nothing moved beyond noise");
  expect(paragraphs[0].rest).toMatch(
    /compares 2 benchmarks.*For 1 benchmark, such as loose .* the times are too imprecise.*Only one run has a time for another 1 benchmark/,
  );
  expect(summarizeHistory(runsOf([probed("a", 100)], [probed("b", 100)])).title).toBe(
    "These runs have no time in common",
  );
});

test("under a skewed drift of 2%, at most 1 cell in 100 moves, and a planted 1.5 times is always first", () => {
  const random = seededRandom(1);
  const drift = () => Math.exp(0.02 * (-Math.log(1 - random.fraction()) - 1));
  const run = (planted) =>
    Array.from({ length: 100 }, (_, index) => probed(`s${index}`, 100 * drift() * (index === 7 ? planted : 1)));
  const pairs = Array.from({ length: 20 }, () => movesOf(run(1), run(1.5)));
  expect(pairs.map(([worst]) => worst)).toEqual(new Array(20).fill("s7 slower 0-1"));
  expect(pairs.flat().length - 20).toBeLessThanOrEqual(2000 / 100);
});
