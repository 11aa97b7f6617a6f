import { cellName } from "../../results/cells.ts";
import type { CellId, Comparison } from "../../results/schema.ts";

/** A pattern is some of the parts of a cell's name, in any order, such as `loop` or `loop/mixed/depth=8`. */
export function matchesPattern(cell: CellId, pattern: string): boolean {
  const name = `/${cellName(cell)}/`;
  return pattern
    .split("/")
    .every((part) => part === "*" || name.includes(`/${/^\d+$/.test(part) ? `depth=${part}` : part}/`));
}

/** Only a slowdown can be accepted. A wrong answer cannot. */
export function applyAccepted(comparisons: Comparison[], patterns: string[]): Comparison[] {
  return comparisons.map((comparison) => ({
    ...comparison,
    accepted:
      ["slower", "undecided"].includes(comparison.verdict) &&
      patterns.some((pattern) => matchesPattern(comparison, pattern)),
  }));
}
