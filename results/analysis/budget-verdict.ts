import type { BudgetResult, Interval } from "../schema.ts";
import { fewestRounds, medianInterval } from "../statistics/median-interval.ts";
import { riskPerTest } from "./gate-verdict.ts";

// How far inside its limit a single round must be to stand for code that has not changed.
const SPOT_CHECK_MARGIN = 1.1;

export interface BudgetJudgement {
  verdict: BudgetResult["verdict"];
  /** The interval that the verdict rests on. A spot check has none. */
  interval?: Interval;
}

/** Whether the median of the values, one per round, is at most `limit`. */
export function judgeBudget(
  values: readonly number[],
  limit: number,
  tests: number,
  isUnchanged: boolean,
): BudgetJudgement {
  if (values.length === 0) return { verdict: "undecided" };
  const risk = riskPerTest(tests);
  const [plain, strict] = [medianInterval(values), medianInterval(values, risk)];
  if (values.length >= fewestRounds(risk) && strict.low > limit) return { verdict: "broken", interval: strict };
  if (values.length >= fewestRounds()) return { verdict: plain.high <= limit ? "held" : "undecided", interval: plain };
  if (isUnchanged && plain.estimate * SPOT_CHECK_MARGIN <= limit) return { verdict: "held" };
  return { verdict: "undecided", interval: plain };
}
