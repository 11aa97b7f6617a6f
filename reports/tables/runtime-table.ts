import { distinct, groupBy } from "../../input/collections.ts";
import { slowdownsOf } from "../../results/analysis/recommendation.ts";
import { isTimed, keyOf } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";
import { comparedCells } from "../advice/advice.ts";
import { factor, time } from "../text/numbers.ts";
import { typicalTime } from "./overview-table.ts";
import type { Table } from "./table.ts";

/** A question's strategies on every runtime, over the cells that all of the runtimes have. It has no rows for one runtime. */
export function runtimeTable(results: Results, question: string): Table {
  const runtimes = comparedCells(results, question);
  const everywhere = groupBy(runtimes.flat().filter(isTimed), (cell) => keyOf(cell, "runtime", "engine"))
    .filter((same) => same.length === runtimes.length)
    .flat();
  const columns = runtimes.map(([{ runtime }]) => {
    const cells = everywhere.filter((cell) => cell.runtime === runtime);
    return { cells, slowdowns: slowdownsOf(cells) };
  });
  const strategies = runtimes.length > 1 ? distinct(columns.flatMap(({ slowdowns }) => [...slowdowns.keys()])) : [];
  const describe = (strategy: string, { cells, slowdowns }: (typeof columns)[number]): string => {
    const { ns, marks } = typicalTime(
      results,
      cells.filter((cell) => cell.strategy === strategy),
    );
    return `${marks}${time(ns)} (${factor((slowdowns.get(strategy) as number) / Math.min(...slowdowns.values()))})`;
  };
  return {
    title: `Runtimes on ${question}: the typical time, and against that runtime's fastest`,
    head: ["strategy", ...runtimes.map(([{ runtime }]) => runtime)],
    rows: strategies.map((strategy) => [strategy, ...columns.map((column) => describe(strategy, column))]),
    isNumeric: (column) => column > 0,
  };
}
