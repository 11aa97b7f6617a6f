import type { BudgetResult, Interval } from "../schema.ts";
import { fewestRounds, medianInterval } from "../statistics/median-interval.ts";
import { riskPerTest, roundsForAlarm } from "./gate-verdict.ts";

// How far inside its limit a single round must be to stand for code that has not changed.
const SPOT_CHECK_MARGIN = 1.1;

export interface BudgetJudgement {
  verdict: BudgetResult["verdict"];
  /** The interval that the verdict rests on. A spot check has none. */
  interval?: Interval;
  /** Undecided, with its median beyond the limit. */
  isSuspect?: boolean;
}

/** Whether the median of the values, one per round, is at most `limit`. */
export function judgeBudget(
  values: readonly number[],
  limit: number,
  tests: number,
  isUnchanged: boolean,
): BudgetJudgement {
  if (values.length === 0) return { verdict: "undecided" };
  const [plain, strict] = [medianInterval(values), medianInterval(values, riskPerTest(tests))];
  const canAlarm = values.length >= roundsForAlarm(tests);
  const hasInterval = values.length >= fewestRounds();
  if (canAlarm && strict.low > limit) return { verdict: "broken", interval: strict };
  if (hasInterval && plain.high <= limit) return { verdict: "held", interval: plain };
  if (!hasInterval && isUnchanged && plain.estimate * SPOT_CHECK_MARGIN <= limit) return { verdict: "held" };
  return { verdict: "undecided", interval: canAlarm ? strict : plain, isSuspect: plain.estimate > limit };
}
