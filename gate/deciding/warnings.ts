import { idOf } from "../../harness/plan.ts";
import { distinct } from "../../input/collections.ts";
import type { TraitResult } from "../../results/schema.ts";
import type { GatePlan } from "../changes/plan-cells.ts";
import type { Budget } from "./budgets.ts";
import type { Pair } from "./judge-pair.ts";
import { matchesPattern, matchesTrait } from "./verdict.ts";

/** What the verdicts do not say. */
export function gateWarnings(
  plan: GatePlan,
  pairs: Pair[],
  brokenTraits: TraitResult[],
  { accept = [], budgets = [] }: { accept?: string[]; budgets?: Budget[] },
): string[] {
  const isIdle = (pattern: string): boolean =>
    !plan.allCells.some((cell) => matchesPattern(idOf(cell), pattern)) &&
    !brokenTraits.some((trait) => matchesTrait(trait, pattern));
  const reshaped = pairs.filter(
    ({ head, base, gap }) => !gap && head?.trace && base?.trace && head.digest !== base.digest,
  );
  const blind = budgets.some((budget) => "maxBytes" in budget)
    ? plan.selection.runtimes.filter(({ tellsAllocation }) => !tellsAllocation)
    : [];
  return [
    ...accept
      .filter(isIdle)
      .map((pattern) => `The accepted slowdown "${pattern}" names no cell of this gate. Correct it or remove it.`),
    ...distinct(reshaped.map(({ id }) => id.scenario)).map(
      (scenario) =>
        `The classes of ${scenario} come from code that the strategy loads too, and they have changed. That change counts in the verdict.`,
    ),
    ...blind.map(
      ({ name }) => `${name} cannot tell what a lookup allocates, so the maxBytes budgets were not checked on it.`,
    ),
  ];
}
