// Gives the pairs and the budgets to the harness, until each is decided.

import type { CellMeasurement } from "../../adapters/cells.ts";
import { cellsWithMemory, isCall, isImportOnly } from "../../adapters/planning/plan.ts";
import type { Session } from "../../harness/session/session.ts";
import type { Limits, Budget as TimeBudget } from "../../harness/timing/budget.ts";
import { budgetFor } from "../../harness/timing/budget.ts";
import { footprintsOf, measure, toCells } from "../../harness/timing/measure.ts";
import type { Need } from "../../harness/timing/schedule.ts";
import type { Timer } from "../../harness/timing/timer.ts";
import { groupBy, zip } from "../../input/collections.ts";
import { seededRandom } from "../../lookup/random.ts";
import { isWorseInMemory } from "../../results/at-fault.ts";
import { isStartUp, isTimed, keyOf, partOf } from "../../results/cells.ts";
import type { Cell, CellId, Comparison, Gate, Results } from "../../results/schema.ts";
import { MINIMUM_ROUNDS } from "../../results/statistics/interval.ts";
import type { Pair } from "../changes/pair.ts";
import { isWorthTiming, withLatestSides } from "../changes/pair.ts";
import { isAccepted, isMemoryAccepted } from "./accept.ts";
import { type BudgetTrial, budgetResult, judgeTrial } from "./budgets.ts";
import { judgeMemory } from "./judge-memory.ts";
import { comparePair, judgePair, withImportPairs } from "./judge-pair.ts";
import { slowerIfPlain } from "./verdict.ts";

// Enough to show a change that is a few times the noise, even among many cells.
const ROUNDS_TO_SHOW_A_CHANGE = 3 * MINIMUM_ROUNDS;
// A round of equal code seldom reads this many times the other side's.
const LARGE_SLOWDOWN = 1.5;

type Slowdown = CellId & Pick<Comparison, "ratio">;

interface GateSettings {
  threshold: number;
  memoryThreshold: number;
  accept?: string[];
  maxTime?: number;
}

/** A pair or a budget: the cells that it times, and what it makes of them once they have rounds. */
interface Test {
  sides: CellMeasurement[];
  judge: (sides: CellMeasurement[]) => Standing;
}

interface Standing {
  isDecided: boolean;
  failsGate: boolean;
  /** For a pair. */
  slowdown?: Slowdown;
  isSuspect?: boolean;
  /** Even its widened range is beyond the threshold. */
  isPlain?: boolean;
  /** It is a suspect that would fail the gate by a wide margin. */
  isAlarming?: boolean;
  isPromising?: boolean;
}

function testOfPair(pair: Pair, { threshold, tests, accept = [] }: GateSettings & { tests: number }): Test {
  const judge: Test["judge"] = ([head, base]) => {
    const { verdict, ratio, isSuspect, isPromising } = judgePair({ ...pair, head, base }, threshold, tests);
    const counts = !isAccepted(accept, pair.id, ratio);
    return {
      ...{ isDecided: verdict !== "undecided", failsGate: verdict === "slower" && counts, isSuspect, isPromising },
      isAlarming: isSuspect && counts && !isStartUp(pair.id) && (ratio?.estimate ?? 1) > LARGE_SLOWDOWN,
      isPlain: (ratio?.low ?? 1) > 1 + threshold / 100,
      slowdown: { ...pair.id, ratio },
    };
  };
  return { sides: [pair.head, pair.base] as CellMeasurement[], judge };
}

/** It needs no rounds, but may spare the others theirs. */
function testOfMemory(pair: Pair, { memoryThreshold, accept = [] }: GateSettings): Test {
  const judge: Test["judge"] = ([head, base]) => {
    const change = judgeMemory({ ...pair, head, base }, memoryThreshold);
    return { isDecided: true, failsGate: isWorseInMemory(change) && !isMemoryAccepted(accept, pair.id, change) };
  };
  return { sides: [pair.head, pair.base] as CellMeasurement[], judge };
}

function testOfBudget(trial: BudgetTrial, tests: number): Test {
  const judge: Test["judge"] = (sides) => {
    const { verdict, isSuspect } = judgeTrial({ ...trial, sides }, tests);
    // Rounds say nothing of what is held.
    const isDecided = verdict !== "undecided" || "maxHeldBytes" in trial.budget;
    return { isDecided, failsGate: verdict === "broken", isSuspect };
  };
  return { sides: trial.sides, judge };
}

/**
 * A test that looks bad comes first, so that a large gate's time is not spent before any alarm is possible. Once the gate
 * has failed, no test can change that, so each gets only the rounds to show a change that it seems to have.
 */
function needOf(sides: CellMeasurement[], standings: Standing[], isMoot: boolean): Need {
  const had = Math.min(...sides.map(({ rounds }) => rounds.length));
  const isSuspect = standings.some((each) => each.isSuspect);
  const isOpenSuspect = standings.some((each) => each.isSuspect && !each.isPlain);
  const mayShowChange = had < ROUNDS_TO_SHOW_A_CHANGE && (isSuspect || standings.some((each) => each.isPromising));
  const isDecided = standings.every((each) => each.isDecided) || (isMoot && had >= MINIMUM_ROUNDS);
  const isSettled = (isDecided && !mayShowChange) || sides.some(({ failure }) => failure);
  return {
    members: isSettled ? [] : [...sides.keys()],
    minimumRounds: isMoot && !isOpenSuspect ? 1 : MINIMUM_ROUNDS,
    isUrgent: isMoot ? isOpenSuspect : isSuspect,
    isAlarming: !isMoot && mayShowChange && standings.some((each) => each.isAlarming),
  };
}

export function gateGroups(
  pairs: Pair[],
  trials: BudgetTrial[],
  settings: GateSettings & { tests: number },
  onFailing?: (slowdown?: Slowdown) => void,
): { groups: CellMeasurement[][]; assess: (groups: CellMeasurement[][]) => Need[] } {
  const all = [
    ...pairs.flatMap((pair) => [testOfPair(pair, settings), testOfMemory(pair, settings)]),
    ...trials.map((trial) => testOfBudget(trial, settings.tests)),
  ];
  // A start-up pair and its import have one set of workers.
  const testsByGroup = groupBy(all, ({ sides }) => sides[0]);
  const assess = (groups: CellMeasurement[][]): Need[] => {
    const judged = zip(groups, testsByGroup).map(([sides, tests]) => tests.map(({ judge }) => judge(sides)));
    // Time that the user has asked for is used all the same.
    const failing = judged.flat().find(({ failsGate }) => failsGate);
    const isMoot = settings.maxTime === undefined && failing !== undefined;
    if (isMoot) onFailing?.(failing.slowdown);
    return zip(groups, judged).map(([sides, standings]) => needOf(sides, standings, isMoot));
  };
  return { groups: testsByGroup.map(([{ sides }]) => sides), assess };
}

export interface GateWork {
  pairs: Pair[];
  trials: BudgetTrial[];
  testsElsewhere: number;
  timer: Timer;
  /** Told of the budget before the first round, with a cell for each comparison. */
  announce: (cells: CellId[], budget: TimeBudget) => void;
  /** Told once, as soon as a slowdown is certain. */
  alarm: (slowdown: Slowdown) => void;
}

export interface MeasuredGate extends Pick<Results, "cells" | "partial">, Pick<Gate, "comparisons" | "budgets"> {
  pinned: boolean;
  /** With their rounds. */
  pairs: Pair[];
}

/** The cell that is there for a file's import calls nothing, so that is its time. */
function asReported(measurement: CellMeasurement, cell: Cell): Cell {
  if (!isImportOnly(measurement.cell) || !isTimed(cell)) return cell;
  return { ...partOf(cell, "importNs"), part: "import", importNs: undefined, laterNs: undefined };
}

/** The sides whose memory is measured: those of some pairs, and those of a budget for it. */
function sidesWithMemory({ pairs, trials }: Pick<GateWork, "pairs" | "trials">): Set<CellMeasurement | undefined> {
  const keys = cellsWithMemory(pairs.map(({ cell }) => cell));
  return new Set([
    ...pairs.filter(({ id }) => keys.has(keyOf(id))).flatMap(({ head, base }) => [head, base]),
    ...trials.filter(({ budget }) => "maxHeldBytes" in budget).flatMap(({ sides }) => sides),
  ]);
}

/** A new call has nothing to be timed against, but may leak. Whether a new lookup does is one of its traits. */
function newCalls(pairs: Pair[]): CellMeasurement[] {
  return pairs.flatMap(({ cell, head, base }) => (isCall(cell) && head && !head.failure && !base ? [head] : []));
}

export async function measureGate(
  session: Session,
  { timer, announce, alarm, testsElsewhere, ...untimed }: GateWork,
  options: Limits & GateSettings & { seed: number; engine?: unknown },
): Promise<MeasuredGate> {
  const { threshold } = options;
  const toTime = withImportPairs(untimed.pairs).filter(isWorthTiming);
  const tests = toTime.length + untimed.trials.length + testsElsewhere;
  let certainSince: number | undefined;
  const onFailing = (slowdown?: Slowdown): void => {
    if (certainSince === undefined && slowdown) alarm(slowdown);
    certainSince ??= session.elapsedSeconds();
  };
  const { groups, assess } = gateGroups(toTime, untimed.trials, { ...options, tests }, onFailing);
  const benchmarks = groups.flat().map(({ benchmark }) => benchmark);
  const budget = budgetFor({ benchmarks, isPaired: true }, options, session.elapsedSeconds());
  if (groups.length > 0)
    announce(
      groups.map(([first]) => (first as CellMeasurement).benchmark.id),
      budget,
    );
  const heads = new Set(untimed.pairs.map(({ head }) => head?.benchmark));
  const withMemory = sidesWithMemory(untimed);
  const weighedAlone = await footprintsOf(
    newCalls(untimed.pairs).filter((side) => withMemory.has(side)),
    { session, timer, budget },
  );
  const { groups: timed, ...outcome } = await measure(session, groups, {
    timer,
    budget,
    limits: options,
    random: seededRandom(options.seed),
    assess,
    certainSince: () => certainSince,
    isPaired: true,
    threshold,
    alwaysWeighs: untimed.trials.some(({ budget }) => "maxBytes" in budget),
    wantsSecondOpinion: ({ benchmark }) => options.engine !== undefined && heads.has(benchmark),
    wantsFootprint: (side) => withMemory.has(side),
  });

  const timedOf = new Map([...weighedAlone, ...zip(groups.flat(), timed.flat())]);
  const withRounds = (pair: Pair): Pair => withLatestSides(pair, timedOf);
  const pairs = untimed.pairs.map(withRounds);
  const trials = untimed.trials.map((trial) => ({
    ...trial,
    sides: trial.sides.map((side) => timedOf.get(side) ?? side),
  }));
  const sides = [
    ...pairs.flatMap(({ head, base }) => [head ?? [], base ?? []].flat()),
    ...trials.flatMap((trial) => trial.sides),
  ];
  const cells: Map<CellMeasurement | undefined, Cell> = toCells(sides, options.precision);
  const judged = withImportPairs(untimed.pairs).map(withRounds);
  const comparisons = judged.map((pair) => ({
    ...comparePair(pair, threshold, tests, cells),
    memory: judgeMemory(pair, options.memoryThreshold),
  }));
  return {
    ...outcome,
    pairs,
    cells: pairs.flatMap(({ head }) => (head && cells.has(head) ? asReported(head, cells.get(head) as Cell) : [])),
    comparisons: certainSince === undefined ? comparisons : comparisons.map((each) => slowerIfPlain(each, threshold)),
    budgets: trials.map((trial) => ({
      ...budgetResult(trial, tests),
      cells: trial.sides.flatMap((side) => cells.get(side) ?? []).filter(isTimed),
    })),
  };
}
