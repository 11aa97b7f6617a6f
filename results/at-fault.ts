import type { Comparison, Gate, MemoryChange } from "./schema.ts";

export function isWorseInMemory(change: MemoryChange | undefined): boolean {
  return change?.verdict === "leaks" || change?.verdict === "heavier";
}

/** The cells that are slower, keep more or have failed, and those of a strategy that has broken a trait. */
export function cellsAtFault({ comparisons, brokenTraits }: Pick<Gate, "comparisons" | "brokenTraits">): Comparison[] {
  const hasBrokenTrait = (cell: Comparison): boolean =>
    brokenTraits.some(({ question, strategy }) => question === cell.question && strategy === cell.strategy);
  return comparisons.filter(
    (cell) => ["slower", "failed"].includes(cell.verdict) || isWorseInMemory(cell.memory) || hasBrokenTrait(cell),
  );
}

/** Those on time, on memory and on budgets, without the accepted ones. */
export function standingVerdicts({ comparisons, budgets }: Pick<Gate, "comparisons" | "budgets">): string[] {
  const judged = [...comparisons, ...comparisons.flatMap(({ memory }) => memory ?? [])];
  return [...judged.filter(({ accepted }) => !accepted), ...budgets].map(({ verdict }) => verdict);
}
