// What each strategy would cost a program with the reader's own numbers.
import { MAX_CLASS_COUNT, MAX_CLASSES } from "../../input/class-limits.ts";
import { programCost, sourcesOfCost } from "../../results/analysis/start-up.ts";
import type { Results } from "../../results/schema.ts";
import { type Grid, seriesOf } from "../grid.ts";
import { roughMark } from "../text/marks.ts";
import { count, longTime, span, whole } from "../text/numbers.ts";
import type { Table } from "./table.ts";

export const LARGEST_INPUT = 1e9;

// A count has no fraction, so a point before three digits can only part its thousands.
const GROUPED = /^[1-9]\d{0,2}([,.\s'’_])\d{3}(\1\d{3})*$/;
const PLAIN = /^\d+(e\d+)?$/i;

/** What was typed, or `usual` if nothing was. Undefined if that is no count. */
export function countIn(typed: string, usual: number): number | undefined {
  const text = typed.trim();
  if (text === "") return usual;
  const digits = GROUPED.test(text) ? text.replace(/\D/g, "") : text;
  const value = PLAIN.test(digits) ? Number(digits) : 0;
  return value >= 1 && value <= LARGEST_INPUT ? value : undefined;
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
    title: `The cost of ${count(classes, "class", "classes")}, with ${count(lookups, "lookup")} of each`,
    head: ["strategy", "in all", "import", "first lookups", "later lookups"],
    rows: costs.map(({ strategy, ...cost }) => {
      const sources = sourcesOfCost(seriesOf(grid, strategy), classes, lookups);
      const shown = (part: keyof typeof cost): string =>
        cost[part] === 0 ? "" : roughMark(results, ...sources[part]) + longTime(cost[part]);
      return [strategy, shown("total"), shown("import"), shown("first"), shown("later")];
    }),
    isNumeric: (column) => column > 0,
    legend: caveatFor(grid, classes),
  };
}
