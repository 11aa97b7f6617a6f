import { distinct, groupBy } from "../../input/collections.ts";
import { keyOf } from "../../results/cells.ts";
import type { Cell } from "../../results/schema.ts";
import { listed } from "./numbers.ts";

/** Why cells have no time, in a line for each strategy and status. */
export function untimedReasons(cells: Cell[]): string[] {
  const untimed = cells.filter((cell) => cell.status !== "ok");
  return groupBy(untimed, (cell) => `${keyOf(cell, "depth", "classCount")} ${cell.status}`).map((same) => {
    const [{ strategy, scenario, status, message, depth }] = same;
    const depths = depth === null ? "" : ` at depth ${listed(distinct(same.map((cell) => String(cell.depth))), 8)}`;
    return `${strategy} on ${scenario}${depths} (${status}): ${message}.`;
  });
}
