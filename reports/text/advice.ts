// The answer in plain sentences: one recommendation for each question, and where a user's own strategy stands.
import { distinct, groupBy } from "../../input/collections.ts";
import { breakEvens } from "../../results/analysis/break-even.ts";
import { isAtFloor } from "../../results/analysis/floor.ts";
import {
  type Meeting,
  meetingsOf,
  type Recommendation,
  recommend,
  slowdownsOf,
  WORTH_MENTIONING,
} from "../../results/analysis/recommendation.ts";
import { hasFailed, isTimed } from "../../results/cells.ts";
import type { Cell, CellId, Results } from "../../results/schema.ts";
import { catchesOf, downsidesOf } from "./names.ts";
import { count, factor, figure, listed } from "./numbers.ts";

const MOST_OWN = 3;
const MOST_EXCEPTIONS = 2;
const MOST_DOWNSIDES = 3;

export interface Paragraph {
  /** The runtimes that it is about, where there are several. */
  label?: string;
  lead: string;
  rest: string;
}

export interface Advice {
  question: string;
  summary: string;
  paragraphs: Paragraph[];
}

function span(values: number[], format: (value: number) => string): string {
  return distinct([Math.min(...values), Math.max(...values)].map(format)).join(" to ");
}

const timesText = (ratios: number[]): string => `${span(ratios, (ratio) => factor(ratio).slice(0, -1))} times`;

const whereOf = ({ scenario, depth }: CellId): string => (depth === null ? scenario : `${scenario} at depth ${depth}`);

function costOf(results: Results, cells: Cell[], strategy: string): string {
  const own = cells.filter(isTimed).filter((cell) => cell.strategy === strategy);
  const floor = own.some((cell) => isAtFloor(results, cell))
    ? ", which in places cannot be told from an empty lookup"
    : "";
  const times = own.map(({ nsPerOp }) => nsPerOp.estimate);
  const range = span(times, figure);
  return `${range} ns a lookup${range.includes(" to ") ? ", depending on the classes" : ""}${floor}`;
}

function downsides(results: Results, question: string, strategy: string): string {
  const all = downsidesOf(results, { question, strategy });
  const more = all.length - MOST_DOWNSIDES;
  return listed(more > 1 ? [...all.slice(0, MOST_DOWNSIDES), `fails ${count(more, "more check")}`] : all);
}

function fasterSentences(results: Results, meetings: Meeting[]): string[] {
  const { question, strategy, runtime } = (meetings[0] as Meeting).cell;
  const gains = meetings.map(({ gain }) => gain);
  const speed = Math.min(...gains) > 1 ? timesText(gains) : `up to ${timesText([Math.max(...gains)])}`;
  const paid = breakEvens(results).findLast(
    ({ cache: { warm } }) => warm.question === question && warm.strategy === strategy && warm.runtime === runtime,
  )?.lookups;
  return [
    `${strategy} is ${speed} as fast, but it ${downsides(results, question, strategy)}.`,
    ...(paid ? [`Its cache pays off once a class has had ${count(Math.ceil(paid.estimate), "lookup")}.`] : []),
  ];
}

/** `isKept` is for the user's own strategy, whose cost and catches have been told already. */
function recommending(results: Results, cells: Cell[], recommendation: Recommendation, isKept: boolean): Paragraph {
  const { use, ties, faster, exceptions } = recommendation;
  const { question } = cells[0] as Cell;
  const flaws = downsides(results, question, use);
  const wasChecked = results.traits.some((trait) => trait.question === question && trait.strategy === use);
  const soundness = flaws ? `, and it ${flaws}` : wasChecked ? ", and it passes every check" : "";
  const isAlone = slowdownsOf(cells).size === 1;
  const exception = ({ cell, gain }: Meeting): string => {
    const own =
      catchesOf(results, cell).join() === catchesOf(results, { question, strategy: use }).join()
        ? ""
        : downsides(results, question, cell.strategy);
    return `On ${whereOf(cell)}, ${cell.strategy} is ${timesText([gain])} as fast as ${use}${own && `, but it ${own}`}.`;
  };
  const summary = results.strategies.find((each) => each.question === question && each.name === use)?.summary;
  const rest = [
    isKept
      ? `Over all the scenarios, no rival with as few faults is ${timesText([WORTH_MENTIONING])} as fast.`
      : `${summary ? `${summary.replace(/[^.!?]$/, "$&.")} ` : ""}It takes ${costOf(results, cells, use)}${soundness}.`,
    ...(ties.length > 0 ? [`There is no clear difference from ${listed(ties)}.`] : []),
    ...(faster ? fasterSentences(results, faster) : []),
    ...exceptions.slice(0, MOST_EXCEPTIONS).map(exception),
  ];
  return { lead: isAlone ? `Only ${use} has a time.` : `${isKept ? "Keep" : "Use"} ${use}.`, rest: rest.join(" ") };
}

function standing(results: Results, cells: Cell[], strategy: string): Paragraph {
  const { question } = cells[0] as Cell;
  const flaws = downsides(results, question, strategy);
  const verdict = flaws ? `It ${flaws}.` : "It passes every check.";
  const failure = cells.filter(hasFailed).find((cell) => cell.strategy === strategy);
  if (failure)
    return {
      lead: `Your ${strategy} failed on ${whereOf(failure)}.`,
      rest: `${failure.message.replace(/^./, (first) => first.toUpperCase())}. ${flaws && verdict}`.trim(),
    };
  const ranked = [...slowdownsOf(cells).keys()];
  if (!ranked.includes(strategy))
    return { lead: `Your ${strategy} has no time.`, rest: `It supports none of these scenarios. ${verdict}` };

  const cost = `It takes ${costOf(results, cells, strategy)}.`;
  const catches = (name: string): string[] => catchesOf(results, { question, strategy: name });
  const others = ranked.filter((name) => name !== strategy);
  const fair = others.find((name) => catches(name).every((trait) => catches(strategy).includes(trait)));
  const meetings = meetingsOf(cells, strategy, fair ?? others[0] ?? "");
  if (meetings.length === 0) return { lead: `Your ${strategy} has no rival in this run.`, rest: `${cost} ${verdict}` };
  const rival = `${fair ?? others[0]}, the fastest rival${fair ? " with no fault that yours lacks" : ""}`;
  const gains = meetings.map(({ gain }) => gain);
  const clear = meetings.filter(({ isClear }) => isClear);
  const lead =
    clear.length === 0
      ? `Your ${strategy} is as fast as ${rival}.`
      : clear.every(({ gain }) => gain > 1)
        ? `Your ${strategy} is ${timesText(gains)} as fast as ${rival}.`
        : `Your ${strategy} takes ${timesText(gains.map((gain) => 1 / gain))} as long as ${rival}.`;
  return { lead, rest: `${cost} ${verdict}` };
}

/** By runtime, on its first engine. A first lookup is another matter than the rest, so cold scenarios count only alone. */
export function comparedCells({ cells, scenarios }: Results, question: string): [Cell, ...Cell[]][] {
  const isCold = (cell: Cell): boolean =>
    scenarios.some((each) => each.question === question && each.name === cell.scenario && each.coldVersionOf);
  return groupBy(
    cells.filter((cell) => cell.question === question),
    ({ runtime }) => runtime,
  ).map((ofRuntime) => {
    const own = ofRuntime.filter(({ engine }) => engine === ofRuntime[0].engine);
    return (own.every(isCold) ? own : own.filter((cell) => !isCold(cell))) as [Cell, ...Cell[]];
  });
}

function paragraphsOf(results: Results, question: string): Paragraph[] {
  const strategies = results.strategies.filter(
    (each) =>
      each.question === question &&
      results.cells.some((cell) => cell.question === question && cell.strategy === each.name),
  );
  const own = strategies.filter(({ isOwn }) => isOwn);
  const featured = own.length <= MOST_OWN && (own.length === 1 || own.length < strategies.length) ? own : [];
  const isFeatured = (strategy: string): boolean => featured.some(({ name }) => name === strategy);
  const runtimes = comparedCells(results, question).map((cells) => ({
    cells,
    runtime: cells[0].runtime,
    recommendation: recommend(cells, (strategy) => catchesOf(results, { question, strategy }).length, isFeatured),
  }));
  const hasSeveral = runtimes.length > 1;
  const standings = featured.flatMap(({ name }) =>
    runtimes.map(({ cells, runtime }) => ({
      ...standing(results, cells, name),
      label: hasSeveral ? `On ${runtime}` : undefined,
    })),
  );
  if (standings.length > 0 && strategies.length === 1) return standings;

  // Strategies that tie on one runtime are no reason to give it advice of its own.
  const choices = runtimes.map(({ recommendation: each }) => (each ? [each.use, ...each.ties] : []));
  const agreed = groupBy(
    runtimes,
    ({ recommendation: each }) =>
      `${choices.findIndex((names) => names.includes(each?.use ?? ""))} ${each?.faster ? catchesOf(results, (each.faster[0] as Meeting).cell) : ""}`,
  );
  const advice = agreed.map((alike): Paragraph => {
    const [{ cells, recommendation, runtime }] = alike;
    const names = listed(alike.map((each) => each.runtime));
    const label = `${agreed.length === 1 ? "The advice is the same on" : "The advice differs by runtime. On"} ${names}${alike.length > 1 ? ` (figures from ${runtime})` : ""}`;
    const paragraph = recommendation
      ? recommending(results, cells, recommendation, isFeatured(recommendation.use))
      : { lead: "No strategy can be recommended.", rest: "Each has failed, or has no time." };
    return { ...paragraph, label: hasSeveral ? label : undefined };
  });
  return [...standings, ...advice];
}

export function adviceOf(results: Results): Advice[] {
  return results.questions
    .map(({ name, summary }) => ({ question: name, summary: summary || name, paragraphs: paragraphsOf(results, name) }))
    .filter(({ paragraphs }) => paragraphs.length > 0);
}

export function sentencesOf({ label, lead, rest }: Paragraph): string {
  return `${label ? `${label}: ` : ""}${lead} ${rest}`;
}
