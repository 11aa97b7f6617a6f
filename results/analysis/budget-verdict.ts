import type { BudgetResult, Interval } from "../schema.ts";
import { fewestRounds } from "../statistics/median-interval.ts";
import { testLimit } from "./gate-verdict.ts";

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
  const { side, interval } = testLimit(values, limit, tests);
  if (side === "beyond") return { verdict: "broken", interval };
  if (side === "within") return { verdict: "held", interval };
  const isSpotCheck = isUnchanged && values.length < fewestRounds();
  if (isSpotCheck && interval.estimate * SPOT_CHECK_MARGIN <= limit) return { verdict: "held" };
  return { verdict: "undecided", interval, isSuspect: interval.estimate > limit };
}
