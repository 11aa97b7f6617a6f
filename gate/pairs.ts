import type { Measurement } from "../harness/measurement.ts";
import { idOf, type PlannedCell } from "../harness/plan.ts";
import { pairedRatios } from "../results/analysis/ratio.ts";
import type { Comparison, Interval } from "../results/schema.ts";
import { medianInterval } from "../results/statistics/median-interval.ts";
import { type Judgement, judge, roundsForAlarm } from "./verdict.ts";

/** One cell on both sides. A new cell has no base, and a removed one no head. */
export interface Pair<Side> {
  head?: Side;
  base?: Side;
  isIdentical: boolean;
}

/** On both sides, with different code. */
export function hasChanged<Side>(pair: Pair<Side>): pair is Required<Pair<Side>> {
  return !pair.isIdentical && pair.head !== undefined && pair.base !== undefined;
}

export function isWorthTiming(pair: Pair<Measurement>): boolean {
  return hasChanged(pair) && !pair.head.failure && !pair.base.failure;
}

export function judgePair({ head, base }: Pair<Measurement>, threshold: number, tests: number): Judgement {
  return judge(pairedRatios(head?.rounds ?? [], base?.rounds ?? []), threshold, tests);
}

function timeOf(side: Measurement | undefined): Interval | undefined {
  return side?.rounds.length && !side.failure ? medianInterval(side.rounds.map(({ ns }) => ns)) : undefined;
}

function verdictOf(
  pair: Pair<Measurement>,
  threshold: number,
  tests: number,
): Pick<Comparison, "verdict" | "note" | "ratio"> {
  const { head, base, isIdentical } = pair;
  if (head === undefined) return { verdict: "removed" };
  if (head.failure?.status === "unsupported") {
    const wasSupported = base !== undefined && base.failure?.status !== "unsupported";
    return { verdict: wasSupported ? "removed" : "unchanged", note: `unsupported: ${head.failure.message}` };
  }
  if (head.failure) return { verdict: "failed", note: `${head.failure.status}: ${head.failure.message}` };
  if (isIdentical) return { verdict: "unchanged", note: "the same code on both sides, so not timed" };
  if (base === undefined) return { verdict: "new", note: "its answers are right" };
  if (base.failure)
    return {
      verdict: "new",
      note: `its answers are right, and the base's cell was ${base.failure.status}: ${base.failure.message}`,
    };
  const { verdict, ratio, isSuspect } = judgePair(pair, threshold, tests);
  const [had, needed] = [head.rounds.length, roundsForAlarm(tests)];
  const note = `it had ${had} of the ${needed} rounds that an alarm takes in a gate of this size`;
  return { verdict, ratio, ...(isSuspect && had < needed && { note }) };
}

export function comparePair(pair: Pair<Measurement>, threshold: number, tests: number): Comparison {
  const { head, base } = pair;
  return {
    ...idOf((head ?? base)?.cell as PlannedCell),
    ...verdictOf(pair, threshold, tests),
    accepted: false,
    before: timeOf(base),
    after: timeOf(head),
    baseRounds: base?.rounds ?? [],
  };
}
