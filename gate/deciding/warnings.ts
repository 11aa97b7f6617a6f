import { idOf } from "../../harness/plan.ts";
import { distinct } from "../../input/collections.ts";
import type { Pair } from "../changes/pair.ts";
import type { GatePlan } from "../changes/plan-cells.ts";
import { acceptWarnings } from "./accept.ts";
import type { Budget } from "./budgets.ts";
import type { Findings } from "./outcome.ts";

/** What the verdicts do not say. */
export function gateWarnings(
  plan: GatePlan,
  pairs: Pair[],
  findings: Findings,
  { accept = [], budgets = [] }: { accept?: string[]; budgets?: Budget[] },
): string[] {
  const reshaped = pairs.filter(
    ({ head, base, gap }) => !gap && head?.trace && base?.trace && head.digest !== base.digest,
  );
  const blind = budgets.some((budget) => "maxBytes" in budget)
    ? plan.selection.runtimes.filter(({ tellsAllocation }) => !tellsAllocation)
    : [];
  return [
    ...acceptWarnings(accept, findings, plan.allCells.filter((cell) => !plan.cells.includes(cell)).map(idOf)),
    ...distinct(reshaped.map(({ id }) => id.scenario)).map(
      (scenario) => `The classes of ${scenario} differ between the sides. That change counts in the verdict.`,
    ),
    ...blind.map(
      ({ name }) => `${name} cannot tell what a lookup allocates, so the maxBytes budgets were not checked on it.`,
    ),
  ];
}
