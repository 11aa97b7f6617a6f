import { isBrowser } from "../../harness/launching/runtimes.ts";
import { toCells } from "../../harness/planning/measurement.ts";
import type { Session } from "../../harness/session/session.ts";
import { type MeasureOptions, type TimingOutcome, timeGroups } from "../../harness/timing/measure.ts";
import type { Group, Need } from "../../harness/timing/schedule.ts";
import { groupBy } from "../../input/collections.ts";
import { isTimed } from "../../results/cells.ts";
import type { Gate, Results } from "../../results/schema.ts";
import { FEWEST_ROUNDS } from "../../results/statistics/interval.ts";
import type { Pair } from "../changes/pair.ts";
import { isWorthTiming } from "../changes/pair.ts";
import { isAccepted } from "./accept.ts";
import { type BudgetTrial, budgetResult, judgeTrial } from "./budgets.ts";
import { comparePair, importPairs, judgePair } from "./judge-pair.ts";

const SLOWER_IN_BROWSERS = 3;
const FEWEST_USUAL_SECONDS = 30;
const USUAL_SECONDS_PER_PAIR = 3.3;
// Large code has slow rounds, and differs most between processes. The usual time may end before it has had enough.
const EXTRA_SECONDS = 90;
const ROUNDS_WORTH_EXTRA_TIME = 80;

// Enough to show a slowdown that is a few times the noise, even among many cells.
const ROUNDS_FOR_SUSPECTS = 18;

interface GateSettings {
  threshold: number;
  accept?: string[];
  maxTime?: number;
}

/**
 * A test that looks bad outlasts the usual time, or a large gate could end before any alarm was possible. Once the
 * gate has failed, one that looks fine can change nothing, so it stops at the fewest rounds unless time was asked for.
 * One that looks faster gets the rounds to show it, within the usual time.
 */
export function gateGroups(
  pairs: Pair[],
  trials: BudgetTrial[],
  { tests, threshold, accept = [], maxTime }: GateSettings & { tests: number },
): { groups: Group[]; assess: () => Need[] } {
  const sidesOf = [...pairs.map(({ head, base }) => [head, base] as Group), ...trials.map(({ sides }) => sides)];
  // A start-up pair and its import have one set of workers.
  const testsByGroup = groupBy([...sidesOf.keys()], (index) => sidesOf[index]?.[0]);
  const groups = testsByGroup.map(([index]) => sidesOf[index] as Group);
  const assess = (): Need[] => {
    const judgements = [
      ...pairs.map((pair) => judgePair(pair, threshold, tests)),
      ...trials.map((trial) => judgeTrial(trial, tests)),
    ];
    const hasFailed = judgements.some(
      (judgement, index) =>
        judgement.verdict === "broken" ||
        (judgement.verdict === "slower" && !isAccepted(accept, (pairs[index] as Pair).id, judgement.ratio)),
    );
    return testsByGroup.map((indexes, group) => {
      const [sides, own] = [groups[group] as Group, indexes.flatMap((index) => judgements[index] ?? [])];
      const isSuspect = own.some((each) => each.isSuspect);
      const isMoot =
        hasFailed && maxTime === undefined && !isSuspect && sides.every(({ rounds }) => rounds.length >= FEWEST_ROUNDS);
      const mayProveFaster =
        own.some((each) => "isPromising" in each && each.isPromising) &&
        sides.every(({ rounds }) => rounds.length < ROUNDS_FOR_SUSPECTS);
      const isDecided = own.every(({ verdict }) => verdict !== "undecided") || isMoot;
      return {
        isSettled: (isDecided && !mayProveFaster) || sides.some(({ failure }) => failure),
        owed: isSuspect ? ROUNDS_FOR_SUSPECTS : FEWEST_ROUNDS,
        wantsExtraTime:
          !isDecided && !hasFailed && sides.every(({ rounds }) => rounds.length < ROUNDS_WORTH_EXTRA_TIME),
      };
    });
  };
  return { groups, assess };
}

export async function measureGate(
  session: Session,
  pairs: Pair[],
  trials: BudgetTrial[],
  testsElsewhere: number,
  options: MeasureOptions & GateSettings,
): Promise<Pick<Results, "cells"> & Pick<Gate, "comparisons" | "budgets"> & TimingOutcome> {
  const { threshold } = options;
  const judged = [...pairs, ...importPairs(pairs)];
  const timed = judged.filter(isWorthTiming);
  const tests = timed.length + trials.length + testsElsewhere;
  const { groups, assess } = gateGroups(timed, trials, { ...options, tests });
  const usualSeconds =
    session.elapsedSeconds() +
    Math.max(FEWEST_USUAL_SECONDS, USUAL_SECONDS_PER_PAIR * timed.length) *
      (groups.flat().some(({ cell }) => isBrowser(cell.runtime)) ? SLOWER_IN_BROWSERS : 1);
  const outcome = await timeGroups(session, groups, options, {
    assess,
    usualSeconds,
    extraSeconds: EXTRA_SECONDS,
    isGate: true,
    threshold,
    alwaysWeighs: trials.some(({ budget }) => "maxBytes" in budget),
  });

  const sides = [
    ...pairs.flatMap(({ head, base }) => [head ?? [], base ?? []].flat()),
    ...trials.flatMap((trial) => trial.sides),
  ];
  const cells = toCells(sides, options.precision);
  return {
    ...outcome,
    cells: pairs.flatMap(({ head }) => (head && cells.get(head)) ?? []),
    comparisons: judged.map((pair) => comparePair(pair, threshold, tests, cells)),
    budgets: trials.map((trial) => ({
      ...budgetResult(trial, tests),
      cells: trial.sides.flatMap((side) => cells.get(side) ?? []).filter(isTimed),
    })),
  };
}
