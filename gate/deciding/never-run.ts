import { OPERATION } from "../../lookup/operation.ts";
import { keyOf } from "../../results/cells.ts";
import type { Comparison } from "../../results/schema.ts";

/**
 * A cell that is unsupported on both sides is no loss while another runs the strategy. If none does, a change to it has
 * not been compared. An operation's cells each time something that no other does. It takes the comparisons of the whole gate, since that other cell may be in another shard.
 */
export function flagNeverRun(comparisons: Comparison[]): Comparison[] {
  const strategyOf = (cell: Comparison): string =>
    keyOf(cell, "scenario", "depth", "classCount", "part", "engine", "runtime");
  const running = new Set(comparisons.filter((cell) => !cell.neverRan).map(strategyOf));
  return comparisons.map((cell) =>
    cell.changedFiles &&
    cell.neverRan &&
    !cell.notCompared &&
    (cell.question === OPERATION || !running.has(strategyOf(cell)))
      ? {
          ...cell,
          verdict: "undecided",
          notCompared: true,
          note: `it has changed, and ${cell.question === OPERATION ? "this" : "every"} cell of it is ${cell.note}. Add a runtime or a scenario that it supports`,
        }
      : cell,
  );
}
