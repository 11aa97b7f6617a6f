import type { Comparison, Gate } from "./schema.ts";

/** The cells that are slower or have failed, and those of a strategy that has broken a trait. */
export function cellsAtFault({ comparisons, brokenTraits }: Pick<Gate, "comparisons" | "brokenTraits">): Comparison[] {
  const hasBrokenTrait = (cell: Comparison): boolean =>
    brokenTraits.some(({ question, strategy }) => question === cell.question && strategy === cell.strategy);
  return comparisons.filter((cell) => cell.verdict === "slower" || cell.verdict === "failed" || hasBrokenTrait(cell));
}
