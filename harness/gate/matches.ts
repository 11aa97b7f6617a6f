// Decides how many rounds each of a gate's tests gets.
import { roundsForAlarm } from "../../results/analysis/gate-verdict.ts";
import { fewestRounds } from "../../results/statistics/median-interval.ts";
import type { Contender } from "../contenders.ts";
import type { Match } from "../schedule.ts";
import { judgeContenders, type PlannedBudget } from "./budgets.ts";
import { type Duel, judgeDuel } from "./duels.ts";

// An alarm after the fewest rounds needs them all to agree. This many times as many can outvote a few stray ones.
const PATIENCE_WITH_SUSPECTS = 2;

export interface BudgetTrial {
  budget: PlannedBudget;
  sides: Contender[];
}

interface Rules {
  tests: number;
  threshold: number;
  /** Exactly this many, whatever the verdict. */
  rounds?: number;
}

/** A test that looks bad outlasts the usual time, or a large gate could end before any alarm was possible. */
export function gateMatches(
  duels: Duel<Contender>[],
  trials: BudgetTrial[],
  { tests, threshold, rounds }: Rules,
): Match[] {
  const match = (sides: Contender[], first: number, look: () => { verdict: string; isSuspect?: boolean }): Match => {
    const needsMore = (): boolean =>
      rounds === undefined && sides.every(({ failure }) => !failure) && look().verdict === "undecided";
    const owedIfUndecided = (): number =>
      look().isSuspect ? PATIENCE_WITH_SUSPECTS * roundsForAlarm(tests) : fewestRounds();
    return { contenders: sides, needsMore, roundsOwed: () => rounds ?? (needsMore() ? owedIfUndecided() : first) };
  };
  return [
    ...duels.map((duel) =>
      match([duel.head, duel.base] as Contender[], fewestRounds(), () => judgeDuel(duel, threshold, tests)),
    ),
    ...trials.map(({ budget, sides }) =>
      match(sides, budget.isUnchanged ? 1 : fewestRounds(), () => judgeContenders(budget, sides, tests)),
    ),
  ];
}
