// A verdict on each claim of the post's answer, from the run's own cells.

import { groupBy } from "../../input/collections.ts";
import type { BreakEven } from "../../results/analysis/break-even.ts";
import { breakEvens } from "../../results/analysis/break-even.ts";
import { type Growth, growthOf, STEEPER_FROM } from "../../results/analysis/growth.ts";
import { differenceOf } from "../../results/analysis/ratio.ts";
import { meetingsOf } from "../../results/analysis/recommendation.ts";
import { isTimed } from "../../results/cells.ts";
import type { Interval, Results, TimedCell } from "../../results/schema.ts";
import { markOfBreakEven } from "../text/marks.ts";
import { whereOf } from "../text/names.ts";
import { count, factor, time, whole, withRange } from "../text/numbers.ts";
import { POST_QUESTION, POST_SCENARIO, VERSION_1, VERSION_2 } from "./post.ts";

const MUCH_OF_THE_COST = 0.3;
const INDEX = "member-index";
const MANY_LOOKUPS = 10;
// At depth 1 of the other generated scenarios, the first class asked has the method.
const ABSENT_EVEN_AT_DEPTH_1 = [POST_SCENARIO, "miss"];

export interface Verdict {
  verdict: "holds" | "does not hold" | "unclear" | "not measured";
  evidence: string;
}

/** `cells` are those of one runtime and engine. */
type Test = (cells: TimedCell[], results: Results) => Verdict;

function notMeasured(needed: string): Verdict {
  return { verdict: "not measured", evidence: `It takes ${needed}.` };
}

function decide(holds: boolean, fails: boolean, evidence: string): Verdict {
  return { verdict: fails ? "does not hold" : holds ? "holds" : "unclear", evidence };
}

function growthIn(cells: TimedCell[], scenario: string, strategy: string): Growth | undefined {
  return growthOf(cells.filter((cell) => cell.scenario === scenario && cell.strategy === strategy));
}

function grows({ shape }: Growth): boolean {
  return shape !== "constant" && shape !== "unclear";
}

function describeRise({ shallowest, deepest }: Growth): string {
  return `${time(shallowest.nsPerOp.estimate)} at depth ${shallowest.depth} and ${time(deepest.nsPerOp.estimate)} at depth ${deepest.depth}`;
}

const exceptionsGrow: Test = (cells) => {
  const growth = growthIn(cells, POST_SCENARIO, VERSION_1);
  if (growth === undefined) return notMeasured(`${VERSION_1} at two depths of ${POST_SCENARIO}`);
  return decide(
    grows(growth),
    growth.shape === "constant",
    `${describeRise(growth)}: ${withRange(growth.nsPerLevel, time)} per class.`,
  );
};

const stackTraceCostsMuch: Test = (cells) => {
  const ratios = meetingsOf(
    cells.filter(({ scenario }) => scenario === POST_SCENARIO),
    "exception-stackless",
    VERSION_1,
  );
  const deepest = ratios.sort((a, b) => (a.cell.depth ?? 0) - (b.cell.depth ?? 0)).at(-1);
  if (deepest === undefined) return notMeasured(`${VERSION_1} and exception-stackless on ${POST_SCENARIO}`);
  const { estimate, low, high } = deepest.ratio;
  const saved = { estimate: 1 - estimate, low: 1 - high, high: 1 - low };
  const percent = (share: number): string => `${whole(100 * share)}%`;
  const evidence = `Throwing without a stack trace saves ${withRange(saved, percent)} at depth ${deepest.cell.depth}. "Much" is taken as ${percent(MUCH_OF_THE_COST)} or more.`;
  return decide(saved.low >= MUCH_OF_THE_COST, saved.high < MUCH_OF_THE_COST, evidence);
};

const exceptionsSteepen: Test = (cells) => {
  const growth = growthIn(cells, POST_SCENARIO, VERSION_1);
  if (growth?.slopes === undefined) return notMeasured(`${VERSION_1} at three depths of ${POST_SCENARIO}`);
  const { shallow, deep, split } = growth.slopes;
  const evidence = `A class costs ${withRange(shallow, time)} up to depth ${split}, and ${withRange(deep, time)} from there to depth ${growth.deepest.depth}.`;
  return decide(growth.shape === "worse than linear", deep.high < STEEPER_FROM * shallow.low, evidence);
};

const scanIsFlatOnlyWhenEmpty: Test = (cells) => {
  const [empty, wide] = [POST_SCENARIO, "wide"].map((scenario) => growthIn(cells, scenario, VERSION_2));
  if (empty === undefined) return notMeasured(`${VERSION_2} at two depths of ${POST_SCENARIO}`);
  if (grows(empty)) return decide(false, true, `It is not flat even over empty classes: ${describeRise(empty)}.`);
  if (wide === undefined) return notMeasured(`${VERSION_2} at two depths of wide as well`);
  const evidence = `Over empty classes, ${describeRise(empty)}. Over wide ones, ${describeRise(wide)}.`;
  return decide(empty.shape === "constant" && grows(wide), wide.shape === "constant", evidence);
};

const scanBeatsExceptions: Test = (cells) => {
  const relevant = cells.filter(
    ({ scenario, depth, classCount }) => !classCount && (depth !== 1 || ABSENT_EVEN_AT_DEPTH_1.includes(scenario)),
  );
  const ratios = meetingsOf(relevant, VERSION_1, VERSION_2).sort((a, b) => a.ratio.estimate - b.ratio.estimate);
  const [closest] = ratios;
  if (closest === undefined) return notMeasured(`${VERSION_1} and ${VERSION_2} on one scenario`);
  const wins = ratios.filter(({ ratio }) => differenceOf(ratio) === "slower").length;
  const evidence = `Listing is clearly faster in ${wins} of ${count(ratios.length, "comparison")}. It does worst on ${whereOf(closest.cell)}, where throwing takes ${withRange(closest.ratio, factor)} as long.`;
  return decide(
    wins === ratios.length,
    ratios.some(({ ratio }) => differenceOf(ratio) === "faster"),
    evidence,
  );
};

const indexPaysOffLate: Test = (cells, results) => {
  const against = (isRival: (strategy: string) => boolean): BreakEven | undefined =>
    breakEvens({ ...results, cells: cells.filter(({ strategy }) => strategy === INDEX || isRival(strategy)) }).findLast(
      ({ challenger }) => challenger.first.strategy === INDEX,
    );
  const best = against(() => true);
  const scan = against((strategy) => strategy === VERSION_2);
  if (best === undefined) return notMeasured(`${INDEX} and a strategy without a cache, on start-up`);
  const { rival, later, lookups } = best;
  if (lookups === undefined)
    return decide(
      later !== "not known",
      false,
      `${INDEX} was not shown to be faster than ${rival.first.strategy}, even once it is built.`,
    );
  const at = (point: BreakEven): string =>
    `at lookup ${markOfBreakEven(results, point)}${withRange(point.lookups as Interval, (value) => whole(Math.ceil(value)))}`;
  const ofScan = scan?.lookups && rival.first.strategy !== VERSION_2 ? `, and with the post's listing ${at(scan)}` : "";
  const evidence = `On ${whereOf(rival.first)}, ${INDEX} catches up with ${rival.first.strategy} ${at(best)}${ofScan}. "Many" is taken as ${MANY_LOOKUPS} or more.`;
  return decide(lookups.low >= MANY_LOOKUPS, lookups.high < MANY_LOOKUPS, evidence);
};

const CLAIMS: [string, Test][] = [
  ["Throwing pays for one exception per class that lacks the method, so it grows with depth.", exceptionsGrow],
  ["Much of that cost is capturing the stack trace.", stackTraceCostsMuch],
  ["Recursion deepens the stack, so throwing grows faster than linearly.", exceptionsSteepen],
  ["Listing is flat only because the classes are empty.", scanIsFlatOnlyWhenEmpty],
  ["Listing beats throwing wherever the method is absent from some classes.", scanBeatsExceptions],
  ["An index pays off only after many lookups on the same class.", indexPaysOffLate],
];

export interface JudgedClaim {
  claim: string;
  verdicts: (Verdict & { runtime: string })[];
}

/** For each runtime, by its first engine. Empty if the run has no time for the post's question. */
export function judgeClaims(results: Results): JudgedClaim[] {
  const timed = results.cells.filter(isTimed).filter(({ question }) => question === POST_QUESTION);
  const runtimes = groupBy(timed, ({ runtime }) => runtime);
  if (runtimes.length === 0) return [];
  return CLAIMS.map(([claim, test]) => ({
    claim,
    verdicts: runtimes.map((cells) => ({
      runtime: cells[0].runtime,
      ...test(
        cells.filter(({ engine }) => engine === cells[0].engine),
        results,
      ),
    })),
  }));
}
