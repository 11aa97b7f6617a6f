import { idOf } from "../../adapters/planning/plan.ts";
import { distinct } from "../../input/collections.ts";
import { OPERATION } from "../../lookup/operation.ts";
import { type Pair, startsOtherCode } from "../changes/pair.ts";
import type { GatePlan } from "../changes/plan-cells.ts";
import { acceptWarnings } from "./accept.ts";
import type { Budget } from "./budget-schema.ts";
import type { Findings } from "./outcome.ts";

const strategiesOf = (pairs: Pair[]): string[] => distinct(pairs.map(({ id }) => id.strategy));

/** A smaller workload in the operation's own file would hide a slowdown in what it calls. */
function changesWithItsLibrary({ cell, head, base, differences }: Pair): boolean {
  const ownFile = differences.find((difference) => difference.head === head?.cell.strategy?.ref.file);
  return (
    cell.question.name === OPERATION && base !== undefined && ownFile?.base !== undefined && differences.length > 1
  );
}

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
    ...strategiesOf(pairs.filter(startsOtherCode)).map(
      (strategy) =>
        `${strategy} starts a thread or a process. The gate cannot see what runs there, so it times ${strategy} whatever has changed, and counts no line there as timed.`,
    ),
    ...strategiesOf(pairs.filter(changesWithItsLibrary)).map(
      (strategy) =>
        `The file that defines ${strategy} has changed along with the code that it calls. Each side runs its own, so check that both still do the same work.`,
    ),
    ...blind.map(
      ({ name }) => `${name} cannot tell what a lookup allocates, so the maxBytes budgets were not checked on it.`,
    ),
  ];
}
