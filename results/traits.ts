import { groupBy } from "../input/collections.ts";
import type { CellId, Results, TraitResult } from "./schema.ts";

const WORST_FIRST: TraitResult["status"][] = ["fail", "limit", "pass", "unsupported"];

export const traitKey = ({ question, strategy, trait }: TraitResult): string =>
  JSON.stringify([question, strategy, trait]);

/** One result for each strategy and trait, from those of several runtimes. A fault on any of them counts. */
export function worstPerTrait<Result extends TraitResult>(results: Result[]): Result[] {
  return groupBy(results, traitKey).map(
    (tries) => tries.sort((a, b) => WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status))[0],
  );
}

/** The traits that the strategy was seen to get wrong. */
export function catchesOf(
  { traits }: Pick<Results, "traits">,
  { question, strategy }: Pick<CellId, "question" | "strategy">,
): string[] {
  return traits
    .filter(
      (trait) => trait.question === question && trait.strategy === strategy && ["limit", "fail"].includes(trait.status),
    )
    .map(({ trait }) => trait);
}

/** No limit excuses this, and the other traits are not tried. */
export function isWrongOnPlain({ trait, status }: TraitResult): boolean {
  return trait === "plain-classes" && status === "fail";
}
