// The answer in plain sentences: for each question, what to use on a hot path and at start-up, and where the two cross.

import { distinct, groupBy } from "../../input/collections.ts";
import { type Recommendation, recommend } from "../../results/analysis/recommendation.ts";
import { atLargestCount, withImport } from "../../results/analysis/start-up.ts";
import { isStartUp, isTimed } from "../../results/cells.ts";
import type { Cell, Results } from "../../results/schema.ts";
import { catchesOf, isUnreliable } from "../../results/traits.ts";
import { isOperation } from "../grid.ts";
import { fewClassesCaveat } from "../text/few-classes.ts";
import { listed } from "../text/numbers.ts";
import { crossingSentences } from "./crossing.ts";
import { timesOfOperations } from "./operations.ts";
import type { Paragraph } from "./paragraph.ts";
import { joined } from "./phrases.ts";
import { recommending } from "./recommending.ts";
import { standing } from "./standing.ts";

const MOST_OWN = 3;

export interface Advice {
  question: string;
  summary: string;
  paragraphs: Paragraph[];
}

interface Choice {
  cells: Cell[];
  recommendation?: Recommendation;
}

interface OnRuntime {
  runtime: string;
  hot: Choice;
  once: Choice;
}

export function byRuntime({ cells }: Results, question: string): [Cell, ...Cell[]][] {
  return groupBy(
    cells.filter((cell) => cell.question === question),
    ({ runtime }) => runtime,
  );
}

/** On the first engine. A first lookup is another matter than the rest, so cold scenarios count only alone. */
export function warmAmong({ scenarios }: Results, cells: Cell[]): Cell[] {
  const isCold = (cell: Cell): boolean =>
    scenarios.some((each) => each.question === cell.question && each.name === cell.scenario && each.coldVersionOf);
  const own = cells.filter((cell) => cell.engine === cells[0]?.engine && !isStartUp(cell));
  return own.every(isCold) ? own : own.filter((cell) => !isCold(cell));
}

/** The warm cells of each runtime that has some. */
export function comparedCells(results: Results, question: string): [Cell, ...Cell[]][] {
  return groupBy(
    byRuntime(results, question).flatMap((cells) => warmAmong(results, cells)),
    ({ runtime }) => runtime,
  );
}

function adviceOn(results: Results, { hot, once }: OnRuntime, isFeatured: (strategy: string) => boolean): Paragraph[] {
  const say = ({ cells, recommendation }: Choice, when: string | undefined, isKnown: boolean): Paragraph[] =>
    recommendation
      ? [recommending(results, cells, recommendation, { when, isKnown, isKept: isFeatured(recommendation.use) })]
      : [];
  const fast = hot.recommendation;
  const early = once.recommendation;
  const paragraphs = [
    ...say(hot, early && "For a hot path", false),
    ...say(once, "For a program that looks each class up once", early?.use === fast?.use),
  ];
  const last = paragraphs.pop();
  if (last === undefined)
    return [{ lead: "No strategy can be recommended.", rest: "Each has failed, or has no time." }];
  const challengers = fast ? [fast.use, fast.faster?.[0]?.cell.strategy ?? fast.use] : [];
  const crossings = fast ? crossingSentences(results, hot.cells[0] as Cell, early?.use ?? fast.use, challengers) : [];
  return [...paragraphs, { ...last, rest: joined([last.rest, ...crossings]) }];
}

/** Strategies that tie on one runtime are no reason to give it advice of its own. */
function agreeing(results: Results, runtimes: OnRuntime[]): [OnRuntime, ...OnRuntime[]][] {
  const gist = (occasion: "hot" | "once", { [occasion]: { recommendation: own } }: OnRuntime): string => {
    const choices = runtimes.map(({ [occasion]: { recommendation } }) =>
      recommendation ? [recommendation.use, ...recommendation.ties] : [],
    );
    const faster = own?.faster?.[0]?.cell;
    return `${choices.findIndex((names) => names.includes(own?.use ?? ""))} ${faster ? catchesOf(results, faster) : ""}`;
  };
  return groupBy(runtimes, (each) => `${gist("hot", each)} ${gist("once", each)}`);
}

function paragraphsOf(results: Results, question: string): Paragraph[] {
  if (isOperation({ question })) return timesOfOperations(results, byRuntime(results, question));
  const strategies = results.strategies.filter(
    (each) =>
      each.question === question &&
      results.cells.some((cell) => cell.question === question && cell.strategy === each.name),
  );
  const own = strategies.filter(({ isOwn }) => isOwn).map(({ name }) => name);
  const featured = own.length <= MOST_OWN && (own.length === 1 || own.length < strategies.length) ? own : [];
  const isFeatured = (strategy: string): boolean => featured.includes(strategy);
  const faultsOf = (strategy: string): number =>
    results.traits.some((each) => each.question === question && each.strategy === strategy && isUnreliable(each))
      ? Number.POSITIVE_INFINITY
      : catchesOf(results, { question, strategy }).length;
  const runtimes = byRuntime(results, question).map((all): OnRuntime => {
    // A strategy that failed anywhere is recommended nowhere.
    const choose = (cells: Cell[]): Choice => ({
      cells,
      recommendation: recommend([...cells, ...all.filter((cell) => !isTimed(cell))], faultsOf, isFeatured),
    });
    const started = atLargestCount(all).map((cell) => (isTimed(cell) ? withImport(cell) : cell));
    return { runtime: all[0].runtime, hot: choose(warmAmong(results, all)), once: choose(started) };
  });
  const hasSeveral = runtimes.length > 1;
  const standings = featured.flatMap((name) =>
    runtimes.flatMap(({ hot, once, runtime }) =>
      [hot.cells, once.cells]
        .filter((cells) => cells.length > 0)
        .map((cells, index) => ({
          ...standing(results, cells, name, index === 0),
          label: hasSeveral ? `On ${runtime}` : undefined,
        })),
    ),
  );
  if (standings.length > 0 && strategies.length === 1) return standings;

  const agreed = agreeing(results, runtimes);
  const advice = agreed.flatMap((alike) => {
    const names = `${listed(alike.map(({ runtime }) => runtime))}${alike.length > 1 ? ` (figures from ${alike[0].runtime})` : ""}`;
    const label = `${agreed.length === 1 ? "The advice is the same on" : "The advice differs by runtime. On"} ${names}`;
    return adviceOn(results, alike[0], isFeatured).map((each, index) =>
      hasSeveral && index === 0 ? { ...each, label } : each,
    );
  });
  return [...standings, ...advice];
}

/** The strategies that the advice says to use. */
export function advisedIn({ paragraphs }: Advice): string[] {
  return distinct(paragraphs.flatMap(({ pick }) => pick?.use ?? []));
}

/** The one source of advice, for the terminal, the page, Markdown and docs/which-lookup.md. */
export function adviceOf(results: Results): Advice[] {
  return results.questions
    .filter(({ hasTasks }) => !hasTasks)
    .map(({ name, summary }) => ({ question: name, summary: summary || name, paragraphs: paragraphsOf(results, name) }))
    .filter(({ paragraphs }) => paragraphs.length > 0)
    .map((advice) => ({
      ...advice,
      paragraphs: [...fewClassesCaveat(results, advice.question), ...advice.paragraphs],
    }));
}
