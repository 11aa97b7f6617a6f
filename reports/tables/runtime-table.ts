import { distinct, groupBy } from "../../input/collections.ts";
import { slowdownsOf } from "../../results/analysis/recommendation.ts";
import { isTimed, keyOf } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";
import { comparedCells } from "../advice/advice.ts";
import { factor, time } from "../text/numbers.ts";
import type { Table } from "./table.ts";

/** A question's strategies on every runtime, over the cells that all of the runtimes have. It has no rows for one runtime. */
export function runtimeTable(results: Results, question: string): Table {
  const runtimes = comparedCells(results, question);
  const everywhere = groupBy(runtimes.flat().filter(isTimed), (cell) => keyOf(cell, "runtime", "engine"))
    .filter((same) => same.length === runtimes.length)
    .flat();
  const columns = runtimes.map(([{ runtime }]) => everywhere.filter((cell) => cell.runtime === runtime));
  const slowdowns = columns.map(slowdownsOf);
  const strategies = runtimes.length > 1 ? distinct(slowdowns.flatMap((each) => [...each.keys()])) : [];
  const describe = (strategy: string, column: number): string => {
    const cells = columns[column]?.filter((cell) => cell.strategy === strategy) ?? [];
    const times = cells.map(({ nsPerOp }) => Math.log(nsPerOp.estimate));
    const own = slowdowns[column] as Map<string, number>;
    return `${cells.every(({ converged }) => converged) ? "" : "~"}${time(Math.exp(times.reduce((a, b) => a + b) / times.length))} (${factor((own.get(strategy) as number) / Math.min(...own.values()))})`;
  };
  return {
    title: `Runtimes on ${question}: the typical time, and against that runtime's fastest`,
    head: ["strategy", ...runtimes.map(([{ runtime }]) => runtime)],
    rows: strategies.map((strategy) => [strategy, ...runtimes.map((_, column) => describe(strategy, column))]),
    isNumeric: (column) => column > 0,
  };
}
