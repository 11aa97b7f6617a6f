// How cells and traits are named in sentences.
import type { CellId, Results } from "../../results/schema.ts";
import { hasVariants, variantOf } from "../grid.ts";

type Named = Pick<CellId, "question" | "strategy">;

export function placeOf(results: Results, cell: Omit<CellId, "strategy">): string {
  const question = results.questions.length > 1 ? `${cell.question}: ` : "";
  return `${question}${cell.scenario}${cell.depth === null ? "" : `, depth ${cell.depth}`}${hasVariants(results) ? ` (${variantOf(results, cell)})` : ""}`;
}

/** The traits that the strategy was seen to get wrong. */
export function catchesOf({ traits }: Results, { question, strategy }: Named): string[] {
  return traits
    .filter(
      (trait) => trait.question === question && trait.strategy === strategy && ["limit", "fail"].includes(trait.status),
    )
    .map(({ trait }) => trait);
}

/** The same as phrases that follow "it", such as "misses a method that is added later". */
export function downsidesOf(results: Results, named: Named): string[] {
  const traits = results.questions.find(({ name }) => name === named.question)?.traits ?? [];
  return catchesOf(results, named).map((name) => {
    const { downside, summary } = traits.find((trait) => trait.name === name) ?? {};
    return downside ?? `fails the check ${summary ? `“${summary.replace(/\.$/, "")}”` : name}`;
  });
}
