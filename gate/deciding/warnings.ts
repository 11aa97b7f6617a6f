import { idOf } from "../../adapters/planning/plan.ts";
import { distinct } from "../../input/collections.ts";
import { type Pair, startsOtherCode } from "../changes/pair.ts";
import type { GatePlan } from "../changes/plan-cells.ts";
import { acceptWarnings, type Findings } from "./accept.ts";

/** What the verdicts do not say. None of it casts doubt on them, or it would be a gap. */
export function gateWarnings(plan: GatePlan, pairs: Pair[], findings: Findings, accept: string[]): string[] {
  const reshaped = pairs.filter(
    ({ head, base, gap }) => !gap && head?.trace && base?.trace && head.digest !== base.digest,
  );
  return [
    ...acceptWarnings(accept, findings, plan.allCells.filter((cell) => !plan.cells.includes(cell)).map(idOf)),
    ...distinct(reshaped.map(({ id }) => id.scenario)).map(
      (scenario) => `The classes of ${scenario} differ between the sides. That change counts in the verdict.`,
    ),
    ...distinct(pairs.filter(startsOtherCode).map(({ id }) => id.strategy)).map(
      (strategy) =>
        `${strategy} starts a thread or a process. The gate cannot see what runs there, so it times ${strategy} whatever has changed, and counts no line there as timed.`,
    ),
  ];
}
