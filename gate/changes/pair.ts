// One cell on both sides.

import type { Measurement } from "../../harness/measurement.ts";
import type { PlannedCell } from "../../harness/plan.ts";
import type { CellId } from "../../results/schema.ts";
import type { Difference } from "./compare-loads.ts";
import type { Gap } from "./not-comparable.ts";

export interface Pair {
  id: CellId;
  /** As the working tree planned it. */
  cell: PlannedCell;
  /** A removed cell has none. */
  head?: Measurement;
  /** A new cell has none. */
  base?: Measurement;
  /** What the two load differently. */
  differences: Difference[];
  gap?: Gap;
  /** It is an extra cell that the base gets wrong, and the head right. */
  isMended?: boolean;
}

export function isWorthTiming({ head, base, differences, gap }: Pair): boolean {
  return differences.length > 0 && [head, base].every((side) => side && !side.failure) && gap?.isPartial !== false;
}

export function isUnchanged({ head, base, differences, gap }: Pair): boolean {
  return (
    head !== undefined &&
    base !== undefined &&
    head.failure?.status === base.failure?.status &&
    differences.length === 0 &&
    !gap
  );
}
