// How cells and traits are named in sentences.

import { distinct } from "../../input/collections.ts";
import { unusualScenarioOf } from "../../results/cells.ts";
import type { CellId, Results } from "../../results/schema.ts";
import { faultsOf } from "../../results/traits.ts";
import { hasVariants, variantOf } from "../grid.ts";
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
export function nounOf(cells: readonly Pick<CellId, "isTask">[]): "task" | "cell" {
  return cells.length > 0 && cells.every(({ isTask }) => isTask) ? "task" : "cell";
}

/** Such as "8 cells", or "36 tasks and 6 imports". */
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
    : [cell.scenario, ...sizeWords(cell)];
  const place = cell.part ?? parts.join(", ");
  return `${question}${place}${hasVariants(results) ? ` (${variantOf(results, cell)})` : ""}`;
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
