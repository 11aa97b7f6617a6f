import { keyOf } from "../cells.ts";
import type { CellId, Results, TimedCell } from "../schema.ts";
import { differenceOf, ratioOf } from "./ratio.ts";

export function floorOf({ floors }: Pick<Results, "floors">, cell: CellId): TimedCell | undefined {
  const key = keyOf(cell, "strategy", "depth");
  return floors.find((floor) => floor.scenario === cell.scenario && keyOf(floor, "strategy", "depth") === key);
}

// Beyond this the two are told apart even by a run too short or too noisy for narrow intervals.
export const PLAINLY_ABOVE = 2;

/** A cell that cannot be told from a lookup that does nothing may have been optimised away. */
export function isAtFloor(results: Pick<Results, "floors">, cell: TimedCell): boolean {
  const floor = floorOf(results, cell);
  if (floor === undefined) return false;
  const ratio = ratioOf(cell, floor);
  return ratio.estimate < PLAINLY_ABOVE && differenceOf(ratio) !== "slower";
}
