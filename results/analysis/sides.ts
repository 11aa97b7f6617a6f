import { wholeNs } from "../cells.ts";
import type { Comparison } from "../schema.ts";

/**
 * A comparison's two whole times. Each side's own estimate has noise that the ratio, which is taken round by round, has
 * not. So the two are moved by the same factor, one up and one down, until they agree with it.
 */
export function timesOfSides(comparison: Comparison): { before?: number; after?: number } {
  const { ratio } = comparison;
  const before = comparison.before && wholeNs(comparison, comparison.before.estimate);
  const after = comparison.after && wholeNs(comparison, comparison.after.estimate);
  if (!before || !after || !ratio) return { before, after };
  const correction = Math.sqrt(ratio.estimate / (after / before));
  return { before: before / correction, after: after * correction };
}
