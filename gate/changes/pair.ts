// One cell on both sides.

import type { CellMeasurement } from "../../adapters/cells.ts";
import type { PlannedCell } from "../../adapters/planning/plan.ts";
import type { CellId } from "../../results/schema.ts";
import type { Sides } from "../base/side.ts";
import type { Difference } from "./compare-loads.ts";
import type { Gap } from "./gap.ts";

export interface Pair {
  id: CellId;
  /** As the working tree planned it. */
  cell: PlannedCell;
  /** A removed cell has none. */
  head?: CellMeasurement;
  /** A new cell has none. */
  base?: CellMeasurement;
  /** What the two load differently, or may yet. */
  differences: Difference[];
  gap?: Gap;
  /** It is an extra cell that the base gets wrong, and the head right. */
  isMended?: boolean;
  /** Its own sides, if one of them has the other's benchmark. */
  crossedSides?: Sides;
}

export function startsOtherCode({ head, base }: Pair): boolean {
  return [head, base].some((side) => side?.behaviour.startsOtherCode);
}

/** Nothing shows that a thread or a process runs the same code on both sides. */
export function mayDiffer(pair: Pair): boolean {
  return pair.differences.length > 0 || startsOtherCode(pair);
}

export function isWorthTiming(pair: Pair): boolean {
  const { head, base, gap } = pair;
  return mayDiffer(pair) && [head, base].every((side) => side && !side.failure) && !gap?.isTotal;
}

export function isUnchanged(pair: Pair): boolean {
  const { head, base, gap } = pair;
  return (
    head !== undefined &&
    base !== undefined &&
    head.failure?.status === base.failure?.status &&
    !mayDiffer(pair) &&
    !gap
  );
}

/** The pair, with each side for which a step has given a newer measurement replaced by that. */
export function withLatestSides(pair: Pair, latest: ReadonlyMap<CellMeasurement, CellMeasurement>): Pair {
  const { head, base } = pair;
  return { ...pair, head: head && (latest.get(head) ?? head), base: base && (latest.get(base) ?? base) };
}
