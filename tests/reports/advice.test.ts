import { expect, test } from "vitest";
import { adviceOf } from "../../reports/advice/advice.ts";
import { sentencesOf } from "../../reports/advice/paragraph.ts";
import { toMarkdown } from "../../reports/formats/markdown.ts";
import { hiddenBy } from "../../reports/page/charts/coinciding.ts";
import { postChart } from "../../reports/page/charts/post-chart.ts";
import { postGrids } from "../../reports/post/post.ts";
import { drawRun } from "../../reports/terminal/run.ts";
import { cell, scriptedResults, series, untimedCell } from "../support/scripted-results.ts";

const question = "declaring-class";
const checked = {
  questions: [
    {
      name: question,
      summary: "Which?",
      traits: [{ name: "mutation", summary: "", downside: "misses a later method" }],
    },
  ],
  traits: Object.entries({ cache: "limit", walk: "pass", mine: "fail" }).map(([strategy, status]) => ({
    question,
    strategy,
    trait: "mutation",
    status,
  })),
};
const said = (results) => adviceOf(results).flatMap(({ paragraphs }) => paragraphs.map(sentencesOf));

test("a time that the table marks as imprecise is not given as exact", () => {
  const cells = [{ ...cell("walk", 40), converged: false }, cell("cache", 10)];
  expect(said(scriptedResults(cells, checked)).join()).toContain("It takes ~40.0 ns");
});

test("there is one recommendation across scenarios, with its cost and the faster one's catch in words", () => {
  const cells = [
    cell("cache", 10),
    cell("walk", 40),
    cell("cache", 10, { scenario: "b" }),
    cell("walk", 350, { scenario: "b" }),
  ];
  expect(said(scriptedResults(cells, checked))).toEqual([
    "Use walk. Of those that gave no wrong answer in our checks, it is the fastest. About walk. It takes 40.0 to 350 ns a lookup, depending on the classes. cache is 4.0 to 35 times as fast, but it misses a later method.",
  ]);
});

test("a scenario is named only where another strategy wins it", () => {
  const cells = [
    cell("a", 10),
    cell("b", 100),
    cell("a", 40, { scenario: "miss" }),
    cell("b", 20, { scenario: "miss" }),
  ];
  expect(said(scriptedResults(cells))[0]).toMatch(/^Use a\. .* On miss at depth 1, b is 2\.0 times as fast as a\.$/);
});

test("a tie is called one", () => {
  expect(said(scriptedResults([cell("a", 10), cell("b", 10.1)]))[0]).toContain("as fast as b, to within 5%");
});

test("an erratic leader does not tie strategies that clearly differ", () => {
  const erratic = cell("erratic", [240, 3600, 270, 310, 170, 1000]);
  expect(said(scriptedResults([erratic, cell("steady", 500), cell("slow", 1500)]))[0]).toMatch(
    /Whether it is faster than steady is not known\.$/,
  );
});

test("a strategy that was wrong anywhere is not recommended", () => {
  expect(
    said(scriptedResults([cell("a", 1), untimedCell("a", "wrong", "no", { depth: 2 }), cell("b", 50)]))[0],
  ).toMatch(/^Use b/);
});

test("a user's own strategy comes first, against a rival that is as right", () => {
  const results = scriptedResults([cell("mine", 80), cell("walk", 40)], checked);
  results.strategies[0].isOwn = true;
  expect(said(results)[0]).toBe(
    "Your mine takes 2.0 times as long as walk, the fastest rival that is at least as correct. It takes 80.0 ns a lookup. It misses a later method.",
  );
});

test.each([
  [44, /^Keep mine\./],
  [50, /^Use walk\./],
])("a user's own strategy at %d ns is replaced only for a gain worth having", (ns, advice) => {
  const results = scriptedResults([cell("mine", ns), cell("walk", 40)]);
  results.strategies[0].isOwn = true;
  expect(said(results)[1]).toMatch(advice);
});

test("one round of 465 ns against 249 is not called as fast", () => {
  const results = scriptedResults([cell("mine", [465]), cell("walk", [249])]);
  results.strategies[0].isOwn = true;
  expect(said(results).join(" ")).toContain("the difference is not known");
  expect(said(results).join(" ")).not.toMatch(/as fast as|passes every check/);
});

test("runtimes share their advice unless it differs", () => {
  const on = (ns) =>
    said(
      scriptedResults([
        cell("a", 10),
        cell("b", 20),
        cell("a", ns, { runtime: "bun" }),
        cell("b", 20, { runtime: "bun" }),
      ]),
    );
  expect(on(5)).toEqual([expect.stringMatching(/^The advice is the same on node and bun.*Use a/)]);
  expect(on(50)).toEqual([
    expect.stringMatching(/differs.*On node: Use a/),
    expect.stringMatching(/differs.*On bun: Use b/),
  ]);
});

test("the post appears only in a run of its two versions", () => {
  const exceptions = series("exception-driven", (depth) => 4000 * depth, {}, [1, 2, 3, 4]);
  expect(
    toMarkdown([scriptedResults([...exceptions, ...series("linear-scan", () => 500, {}, [1, 2, 3, 4])])]),
  ).toContain("| CC | 2 | 2,599 | 1,397 | 80.0 | 5.00 |");
  expect(toMarkdown([scriptedResults(exceptions)])).not.toContain("post");
});

test("terminal output fits 100 columns, loses no figure, and ends with the answer", () => {
  const depths = Array.from({ length: 30 }, (_, index) => index + 1);
  const text = drawRun(
    scriptedResults([
      ...series("x".repeat(150), (depth) => 1000 * depth, {}, depths),
      ...series("b", () => 5, {}, depths),
    ]),
    "Report: here",
  );
  expect(text.split("\n").filter((line) => line.length > 100)).toEqual([]);
  for (const depth of depths) expect(text).toContain(`${depth},000`);
  expect(text.split("\n").at(-1)).toMatch(/^Use b/);
});

test("a line that would hide another is found", () => {
  const line = (name, value) => ({ name, points: [1, 2].map((at) => ({ at, value: value * at })) });
  const hidden = hiddenBy({
    kind: "lines",
    along: {},
    value: { log: true },
    series: [line("a", 10), line("b", 10.1), line("c", 900)],
  });
  expect(hidden.map((each) => each.map(({ name }) => name))).toEqual([[], ["a"], []]);
});

test("one depth shows no growth in the post's chart", () => {
  const results = scriptedResults([cell("exception-driven", 4000), cell("linear-scan", 400)]);
  expect(postChart(results, postGrids(results)[0]).caption).not.toContain("×");
});
