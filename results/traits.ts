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

type Named = Pick<CellId, "question" | "strategy">;

/** What the strategy was seen to get wrong, declared or not. */
export function faultsOf({ traits }: Pick<Results, "traits">, { question, strategy }: Named): TraitResult[] {
  return traits.filter(
    (trait) => trait.question === question && trait.strategy === strategy && ["limit", "fail"].includes(trait.status),
  );
}

/** The names of those traits. */
export function catchesOf(results: Pick<Results, "traits">, named: Named): string[] {
  return faultsOf(results, named).map(({ trait }) => trait);
}

export function isWrongOnPlain({ trait, status }: TraitResult): boolean {
  return trait === "plain-classes" && status === "fail";
}

/** It may be wrong on any input, so it is recommended nowhere. The check may have left other traits untried. */
export function isUnreliable(result: TraitResult): boolean {
  const kind = result.status === "fail" ? result.failure?.kind : undefined;
  return isWrongOnPlain(result) || kind === "chance" || kind === "state";
}

/** The worker did not survive a fault of this kind. */
export function isDeath(kind: string | undefined): boolean {
  return kind === "hang" || kind === "crash";
}

/** Of one strategy's results: a failure has kept the check from trying the rest. */
export function hasEndedEarly(results: TraitResult[]): boolean {
  const hasDied = results.some(({ status, failure }) => status === "fail" && isDeath(failure?.kind));
  const hasUntried = results.some(({ status }) => status === "unsupported");
  return results.some(isWrongOnPlain) || (hasUntried && (hasDied || results.some(isUnreliable)));
}
