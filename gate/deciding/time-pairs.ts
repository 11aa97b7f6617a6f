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

/** A pair or a budget: the cells that it times, and what their rounds say so far. */
interface Test {
  sides: Group;
  judge: () => Standing;
}

interface Standing {
  isDecided: boolean;
  failsGate: boolean;
  isSuspect?: boolean;
  isPromising?: boolean;
}

function testOfPair(pair: Pair, { threshold, tests, accept = [] }: GateSettings & { tests: number }): Test {
  const judge = (): Standing => {
    const { verdict, ratio, isSuspect, isPromising } = judgePair(pair, threshold, tests);
    const failsGate = verdict === "slower" && !isAccepted(accept, pair.id, ratio);
    return { isDecided: verdict !== "undecided", failsGate, isSuspect, isPromising };
  };
  return { sides: [pair.head, pair.base] as Group, judge };
}

function testOfBudget(trial: BudgetTrial, tests: number): Test {
  const judge = (): Standing => {
    const { verdict, isSuspect } = judgeTrial(trial, tests);
    return { isDecided: verdict !== "undecided", failsGate: verdict === "broken", isSuspect };
  };
  return { sides: trial.sides, judge };
}

/**
 * A test that looks bad outlasts the usual time, or a large gate could end before any alarm was possible. Once the
 * gate has failed, one that looks fine can change nothing, so it stops at the fewest rounds unless time was asked for.
 * One that looks faster gets the rounds to show it, within the usual time.
 */
function needOf(sides: Group, standings: Standing[], hasGateFailed: boolean, maxTime: number | undefined): Need {
  const haveAtLeast = (count: number): boolean => sides.every(({ rounds }) => rounds.length >= count);
  const haveFewerThan = (count: number): boolean => sides.every(({ rounds }) => rounds.length < count);
  const isSuspect = standings.some((each) => each.isSuspect);
  const isMoot = hasGateFailed && maxTime === undefined && !isSuspect && haveAtLeast(FEWEST_ROUNDS);
  const isDecided = standings.every((each) => each.isDecided) || isMoot;
  const mayProveFaster = standings.some((each) => each.isPromising) && haveFewerThan(ROUNDS_FOR_SUSPECTS);
  return {
    isSettled: (isDecided && !mayProveFaster) || sides.some(({ failure }) => failure),
    owed: isSuspect ? ROUNDS_FOR_SUSPECTS : FEWEST_ROUNDS,
    wantsExtraTime: !isDecided && !hasGateFailed && haveFewerThan(ROUNDS_WORTH_EXTRA_TIME),
  };
}

export function gateGroups(
  pairs: Pair[],
  trials: BudgetTrial[],
  settings: GateSettings & { tests: number },
): { groups: Group[]; assess: () => Need[] } {
  const all = [
    ...pairs.map((pair) => testOfPair(pair, settings)),
    ...trials.map((trial) => testOfBudget(trial, settings.tests)),
  ];
  // A start-up pair and its import have one set of workers.
  const testsByGroup = groupBy(all, ({ sides }) => sides[0]);
  const assess = (): Need[] => {
    const judged = testsByGroup.map((tests) => ({
      sides: tests[0].sides,
      standings: tests.map(({ judge }) => judge()),
    }));
    const hasFailed = judged.some(({ standings }) => standings.some(({ failsGate }) => failsGate));
    return judged.map(({ sides, standings }) => needOf(sides, standings, hasFailed, settings.maxTime));
  };
  return { groups: testsByGroup.map(([{ sides }]) => sides), assess };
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
