import { checkTraits } from "../harness/check-traits.ts";
import type { PlannedCell } from "../harness/plan.ts";
import type { Runtime } from "../harness/runtimes.ts";
import type { Session } from "../harness/session.ts";
import { groupBy } from "../input/collections.ts";
import type { Plugin } from "../plugins/shapes.ts";
import type { TraitResult } from "../results/schema.ts";
import type { BaseTree } from "./base-tree.ts";
import type { Pair } from "./pairs.ts";

/** Tries the changed strategies on every trait. A trait is broken if it fails now, and did not at the base. */
export async function checkChangedTraits(
  session: Session,
  runtime: Runtime,
  tree: BaseTree,
  pairs: Pair<PlannedCell>[],
): Promise<{ traits: TraitResult[]; brokenTraits: TraitResult[] }> {
  const changed = groupBy(
    pairs.filter(({ head, isIdentical }) => head && !isIdentical),
    ({ head }) => head?.strategy,
  ).map(([pair]) => pair);
  const subjects = (cells: (PlannedCell | undefined)[]): Parameters<typeof checkTraits>[2] =>
    cells.flatMap((cell) =>
      cell ? [{ question: cell.question, strategies: [cell.strategy as Plugin<"strategy">] }] : [],
    );
  const traits = await checkTraits(session, runtime, subjects(changed.map(({ head }) => head)));
  const failures = traits.filter(({ status }) => status === "fail");
  const suspects = changed.filter(({ head }) => failures.some(({ strategy }) => strategy === head?.strategy?.name));
  const before = await checkTraits(session, runtime, subjects(suspects.map(({ base }) => base)), tree);
  const failedBefore = ({ question, strategy, trait }: TraitResult): boolean =>
    before.some(
      (old) => old.status === "fail" && old.question === question && old.strategy === strategy && old.trait === trait,
    );
  return { traits, brokenTraits: failures.filter((failure) => !failedBefore(failure)) };
}
