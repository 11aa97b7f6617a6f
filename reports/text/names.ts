// How cells and traits are named in sentences.

import { distinct } from "../../input/collections.ts";
import { unusualScenarioOf } from "../../results/cells.ts";
import type { CellId, Results } from "../../results/schema.ts";
import { faultsOf } from "../../results/traits.ts";
import { hasVariants, isOperation, variantOf } from "../grid.ts";
import { count, listed, listedNames } from "./numbers.ts";
import { misdeedOf } from "./trait-words.ts";

type Named = Pick<CellId, "question" | "strategy">;

export function engineName(engine: string): string {
  return engine === "benchmark" ? "benchmark.js" : engine;
}

export function strategiesOf(cells: readonly Named[]): string {
  return listedNames(distinct(cells.map(({ strategy }) => strategy)), 4);
}

/** What such cells are called. */
export function nounOf(cells: readonly Pick<CellId, "isTask">[]): "task" | "benchmark" {
  return cells.length > 0 && cells.every(({ isTask }) => isTask) ? "task" : "benchmark";
}

/** Such as "8 benchmarks", or "36 tasks and 6 imports". */
export function countCells(cells: readonly CellId[]): string {
  const imports = cells.filter(({ part, isTask, scenario }) => part || (isTask && scenario === "import")).length;
  return listed([
    ...(imports < cells.length || imports === 0 ? [count(cells.length - imports, nounOf(cells))] : []),
    ...(imports > 0 ? [count(imports, "import")] : []),
  ]);
}

/** Such as "depth 4" and "2,000 classes". An operation's one call is no class. */
export function sizeWords({ depth, classCount }: Pick<CellId, "depth" | "classCount">): string[] {
  const hasClasses = classCount !== undefined && (classCount > 1 || depth !== null);
  return [
    ...(depth === null ? [] : [`depth ${depth}`]),
    ...(hasClasses ? [count(classCount, "class", "classes")] : []),
  ];
}

export function placeOf(results: Results, cell: Omit<CellId, "strategy">): string {
  const question = results.questions.length > 1 && !cell.isTask ? `${cell.question}: ` : "";
  const parts = cell.isTask
    ? [cell.question, unusualScenarioOf(cell)].filter(Boolean)
    : [isOperation(cell) ? cell.scenario.replace(/^repeated/, "$& calls") : cell.scenario, ...sizeWords(cell)];
  const place = cell.part ?? parts.join(", ");
  return `${question}${place}${hasVariants(results) ? ` (${variantOf(results, cell)})` : ""}`;
}

/** The heading over such cells' names. */
export function nameHeadOf(cells: readonly CellId[]): string {
  if (nounOf(cells) === "task") return "task";
  return cells.length > 0 && cells.every(isOperation) ? "operation" : "strategy";
}

export type RowNamer = (cell: CellId) => { name: string; place: string };

/** Gives a row's name and place. Those of tasks are long, so they lose the folder that the files of `all` are in. */
export function rowNamer(results: Results, all: readonly CellId[]): RowNamer {
  const ofTasks = all.filter(({ isTask }) => isTask);
  const [first = "", ...others] = ofTasks.map(({ part, strategy, question }) => (part ? strategy : question));
  let folder = /^[^›]*\//.exec(first)?.[0] ?? "";
  while (!others.every((path) => path.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, "");
  return (cell) => {
    const named = { name: cell.strategy, place: placeOf(results, cell) };
    if (!cell.isTask) return named;
    const { name, place } = cell.part ? { name: named.place, place: named.name } : named;
    return { name, place: place.slice(folder.length) };
  };
}

/** The same inside a sentence about one question and runtime. */
export function whereOf({ scenario, depth, classCount }: CellId): string {
  const classes = sizeWords({ depth: null, classCount }).map((words) => ` with ${words}`);
  return `${scenario}${depth === null ? "" : ` at depth ${depth}`}${classes.join("")}`;
}

/** The traits that the strategy gets wrong, as phrases that follow "it", such as "misses a method that is added later". */
export function downsidesOf(results: Results, named: Named): string[] {
  const traits = results.questions.find(({ name }) => name === named.question)?.traits ?? [];
  return faultsOf(results, named).map((result) => {
    const { downside, summary } = traits.find(({ name }) => name === result.trait) ?? {};
    return (
      misdeedOf(result) ?? downside ?? `fails the check ${summary ? `“${summary.replace(/\.$/, "")}”` : result.trait}`
    );
  });
}

/** The first clause of a strategy's summary, such as "walks up with Object.hasOwn". */
export function gistOf({ strategies }: Results, { question, strategy }: Named): string {
  const summary = strategies.find((each) => each.question === question && each.name === strategy)?.summary ?? "";
  const [clause = ""] = summary.split(/[,:.](?:\s|$)/);
  return clause.replace(/^[A-Z](?=[a-z]+s\b)/, (letter) => letter.toLowerCase());
}

export function perClassLegend(cells: readonly CellId[]): string | undefined {
  const hasClasses = cells.some(({ classCount = 1, part }) => classCount > 1 && !part);
  return hasClasses ? "A start-up's times are for each of its classes." : undefined;
}
