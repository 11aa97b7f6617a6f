import { distinct, groupBy } from "../../input/collections.ts";
import { keyOf } from "../../results/cells.ts";
import type { Cell, FailedCell } from "../../results/schema.ts";
import { listed, listedNames } from "./numbers.ts";

/** Why cells have no time, in a line for each strategy and status. Tasks that have one reason share a line. */
export function untimedReasons(cells: Cell[]): string[] {
  const untimed = cells.filter((cell) => cell.status !== "ok");
  const lineOf = (cell: FailedCell): string =>
    `${cell.isTask ? cell.message : keyOf(cell, "depth", "classCount")} ${cell.status}`;
  return groupBy(untimed, lineOf).map((same) => {
    const [{ strategy, scenario, status, message, depth, isTask }] = same;
    if (isTask) return `${listedNames(distinct(same.map((cell) => cell.strategy)), 4)} (${status}): ${message}.`;
    const depths = depth === null ? "" : ` at depth ${listed(distinct(same.map((cell) => String(cell.depth))), 8)}`;
    return `${strategy} on ${scenario}${depths} (${status}): ${message}.`;
  });
}
