import type { BudgetResult, Comparison, Interval } from "../../results/schema.ts";
import { DEFAULT_RISK, gateInterval, MINIMUM_ROUNDS, singleLookInterval } from "../../results/statistics/interval.ts";

export interface Judgement {
  verdict: "slower" | "faster" | "unchanged" | "undecided";
  /** The interval that the verdict rests on. */
  ratio?: Interval;
  /** Undecided, with its mean beyond the threshold. */
  isSuspect?: boolean;
  /** Unchanged, with its mean beyond the threshold on the other side. */
  isPromising?: boolean;
}

/** An alarm in any one test fails the gate, so they share its risk. Only one end of an interval can raise it. */
function riskPerTest(tests: number): number {
  return Math.min(DEFAULT_RISK, (2 * DEFAULT_RISK) / tests);
}

/** Whether the mean of the values, one per round, is beyond the limit. There must be at least one. */
export function testLimit(
  values: readonly number[],
  limit: number,
  tests: number,
): { side: "beyond" | "within" | "undecided"; interval: Interval } {
  const plain = gateInterval(values);
  const strict = gateInterval(values, riskPerTest(tests));
  if (values.length < MINIMUM_ROUNDS) return { side: "undecided", interval: plain };
  if (strict.low > limit) return { side: "beyond", interval: strict };
  // Ruling an excess out raises no alarm, so it needs no allowance for the number of tests.
  if (plain.high <= limit) return { side: "within", interval: plain };
  return { side: "undecided", interval: plain.low > limit ? strict : plain };
}

/**
 * A round in which the base was unlucky widens the interval at its upper end too. Raising such rounds to near 1 can only raise
 * the mean, so an upper end that is found in that way holds for the true rounds as well.
 */
function withTighterTop(
  ratios: readonly number[],
  limit: number,
  intervalOf: (values: readonly number[]) => Interval,
): Interval {
  const interval = intervalOf(ratios);
  const { high } = intervalOf(ratios.map((ratio) => Math.max(ratio, 1 / Math.sqrt(limit))));
  return { ...interval, high: Math.max(interval.estimate, Math.min(interval.high, high)) };
}

/** `ratios` are the working tree's times over the base's, one per round. `threshold` is a percentage. */
export function judge(ratios: readonly number[], threshold: number, tests: number): Judgement {
  if (ratios.length === 0) return { verdict: "undecided" };
  const limit = 1 + threshold / 100;
  const { side, interval: ratio } = testLimit(ratios, limit, tests);
  if (side === "beyond") return { verdict: "slower", ratio };
  if (side === "within" && ratio.high < 1 / limit) return { verdict: "faster", ratio };
  if (side === "within") return { verdict: "unchanged", ratio, isPromising: ratio.estimate < 1 / limit };
  const tighter = withTighterTop(ratios, limit, gateInterval);
  if (ratios.length >= MINIMUM_ROUNDS && tighter.high <= limit)
    return { verdict: "unchanged", ratio: tighter, isPromising: ratio.estimate < 1 / limit };
  return { verdict: "undecided", ratio, isSuspect: ratio.estimate > limit };
}

/**
 * The verdict when no more rounds will come. Only the upper end of an interval can pass a cell, so the looks after each
 * round have used half of the risk of a wrong pass. This one has the other half.
 */
export function judgeAtEnd(ratios: readonly number[], threshold: number, tests: number): Judgement {
  const judgement = judge(ratios, threshold, tests);
  if (judgement.verdict !== "undecided" || ratios.length < MINIMUM_ROUNDS) return judgement;
  const limit = 1 + threshold / 100;
  const ratio = withTighterTop(ratios, limit, singleLookInterval);
  return ratio.high <= limit ? { verdict: "unchanged", ratio } : judgement;
}

/** In a gate that has failed by another cell: too few rounds to fail it may yet show a change beyond even their widened range. */
export function slowerIfPlain(comparison: Comparison, threshold: number): Comparison {
  const { verdict, note, floorNs, ratio, baseRounds } = comparison;
  const isCutShort = verdict === "undecided" && !note && !floorNs && baseRounds.length < MINIMUM_ROUNDS;
  return isCutShort && ratio && ratio.low > 1 + threshold / 100 ? { ...comparison, verdict: "slower" } : comparison;
}

const SEVERITY: Comparison["verdict"][] = ["failed", "slower", "undecided", "faster", "new", "removed", "unchanged"];

export function worstFirst(comparisons: readonly Comparison[]): Comparison[] {
  return [...comparisons].sort(
    (a, b) =>
      SEVERITY.indexOf(a.verdict) - SEVERITY.indexOf(b.verdict) || (b.ratio?.estimate ?? 0) - (a.ratio?.estimate ?? 0),
  );
}

// How far inside its limit a single round must be to stand for code that has not changed.
const SPOT_CHECK_MARGIN = 1.1;

export interface BudgetJudgement {
  verdict: BudgetResult["verdict"];
  /** The interval that the verdict rests on. A spot check has none. */
  interval?: Interval;
  /** Undecided, with its mean beyond the limit. */
  isSuspect?: boolean;
}

/** Whether the mean of the values, one per round, is at most `limit`. */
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
  const isSpotCheck = isUnchanged && values.length < MINIMUM_ROUNDS;
  if (isSpotCheck && interval.estimate * SPOT_CHECK_MARGIN <= limit) return { verdict: "held" };
  return { verdict: "undecided", interval, isSuspect: interval.estimate > limit };
}
