// What each strategy would cost a program with the reader's own numbers.
import { MAX_CLASS_COUNT, MAX_CLASSES } from "../../input/class-limits.ts";
import { programCost } from "../../results/analysis/start-up.ts";
import type { Results } from "../../results/schema.ts";
import { catchesOf } from "../../results/traits.ts";
import { type Grid, seriesOf } from "../grid.ts";
import { count, longTime, span, whole } from "../text/numbers.ts";
import type { Table } from "./table.ts";

export const LARGEST_INPUT = 1e9;

/** What was typed, or `usual` if nothing was. Undefined if that is no count. */
export function countIn(text: string, usual: number): number | undefined {
  const value = text.trim() === "" ? usual : Number(text);
  return Number.isInteger(value) && value >= 1 && value <= LARGEST_INPUT ? value : undefined;
}

function caveatFor(grid: Grid, classes: number): string {
  const counts = grid.sizes as number[];
  if (classes >= Math.min(...counts) && classes <= Math.max(...counts))
    return "These are estimates. Later lookups count as running compiled code, which the first few passes do not.";
  const most = Math.min(MAX_CLASS_COUNT, Math.floor(MAX_CLASSES / (grid.depth ?? 1)));
  const remedy =
    classes <= most
      ? `Run with --class-count ${classes} to know.`
      : `The nearest that can be measured is --class-count ${most}.`;
  return `This run measured ${span(counts, whole)} classes, so these figures assume that a class costs the same in a program of ${whole(classes)}. ${remedy}`;
}

export function programCostTable(results: Results, grid: Grid, classes: number, lookups: number): Table {
  const costs = grid.strategies
    .filter((strategy) => seriesOf(grid, strategy)[0]?.laterNs)
    .map((strategy) => ({ strategy, ...programCost(seriesOf(grid, strategy), classes, lookups) }))
    .sort((a, b) => a.total - b.total);
  return {
    title: `The cost of ${count(classes, "class", "classes")}`,
    head: ["strategy", "in all", "import", "first lookups", "later lookups", "gets wrong"],
    rows: costs.map((cost) => [
      cost.strategy,
      ...[cost.total, cost.import, cost.first, cost.later].map((ns) => (ns === 0 ? "" : longTime(ns))),
      catchesOf(results, { ...grid, strategy: cost.strategy }).join(", "),
    ]),
    isNumeric: (column) => column > 0 && column < 5,
    legend: caveatFor(grid, classes),
  };
}
