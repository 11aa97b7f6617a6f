import type { MeasureOptions, TimingOutcome } from "../harness/measure.ts";
import { timeGroups } from "../harness/measure.ts";
import { type Measurement, prepareMeasurements, toCells } from "../harness/measurement.ts";
import type { PlannedCell } from "../harness/plan.ts";
import type { Group, Need } from "../harness/schedule.ts";
import type { Session } from "../harness/session.ts";
import { verifyAnswers } from "../harness/verify.ts";
import type { OlderTree } from "../plugins/resolve-imports.ts";
import { isTimed } from "../results/cells.ts";
import type { Gate, Results } from "../results/schema.ts";
import { fewestRounds } from "../results/statistics/median-interval.ts";
import { budgetResult, judgeTrial, type PlannedBudget } from "./budgets.ts";
import { comparePair, isWorthTiming, judgePair, type Pair } from "./pairs.ts";
import { roundsForAlarm } from "./verdict.ts";

const FEWEST_USUAL_SECONDS = 50;
const USUAL_SECONDS_PER_PAIR = 3.3;

// An alarm after the fewest rounds needs them all to agree. This many times as many can outvote a few stray ones.
const PATIENCE_WITH_SUSPECTS = 2;

interface BudgetTrial {
  budget: PlannedBudget;
  sides: Measurement[];
}

export interface GatePlan {
  pairs: Pair<PlannedCell>[];
  budgets: PlannedBudget[];
  /** In all shards together, since an alarm in any of them fails the gate. */
  tests: number;
  threshold: number;
}

/** A test that looks bad outlasts the usual time, or a large gate could end before any alarm was possible. */
export function gateGroups(
  pairs: Pair<Measurement>[],
  trials: BudgetTrial[],
  { tests, threshold }: Pick<GatePlan, "tests" | "threshold">,
): { groups: Group[]; assess: () => Need[] } {
  const groups = [...pairs.map(({ head, base }) => [head, base] as Group), ...trials.map(({ sides }) => sides)];
  const assess = (): Need[] =>
    [
      ...pairs.map((pair) => judgePair(pair, threshold, tests)),
      ...trials.map(({ budget, sides }) => judgeTrial(budget, sides, tests)),
    ].map(({ verdict, isSuspect }, index) => ({
      isSettled: verdict !== "undecided" || (groups[index] as Group).some(({ failure }) => failure),
      owed: isSuspect ? PATIENCE_WITH_SUSPECTS * roundsForAlarm(tests) : fewestRounds(),
    }));
  return { groups, assess };
}

export async function measureGate(
  session: Session,
  older: OlderTree,
  { pairs: plannedPairs, budgets, tests, threshold }: GatePlan,
  options: MeasureOptions,
): Promise<Pick<Results, "cells"> & TimingOutcome & Pick<Gate, "comparisons" | "budgets">> {
  const headCells = [...plannedPairs.flatMap(({ head }) => head ?? []), ...budgets.flatMap(({ cells }) => cells)];
  const baseCells = plannedPairs.flatMap(({ base, isIdentical }) => (base && !isIdentical ? [base] : []));
  const measurements = [
    ...(await prepareMeasurements(session, headCells, options)),
    ...(await prepareMeasurements(session, baseCells, options, older)),
  ];
  const byCell = new Map<PlannedCell | undefined, Measurement>(
    measurements.map((measurement) => [measurement.cell, measurement]),
  );
  const pairs = plannedPairs.map(({ head, base, isIdentical }) => ({
    head: byCell.get(head),
    base: byCell.get(base),
    isIdentical,
  }));
  const trials = budgets.map((budget) => ({
    budget,
    sides: budget.cells.map((cell) => byCell.get(cell) as Measurement),
  }));
  const compared = new Set(pairs.flatMap(({ head, base }) => (head ? [head, base] : [])));
  await verifyAnswers(
    session,
    measurements.filter((measurement) => compared.has(measurement) || headCells.includes(measurement.cell)),
  );

  const timedPairs = pairs.filter(isWorthTiming);
  const { groups, assess } = gateGroups(timedPairs, trials, { tests, threshold });
  const usualSeconds = Math.max(FEWEST_USUAL_SECONDS, USUAL_SECONDS_PER_PAIR * timedPairs.length);
  const outcome = await timeGroups(session, groups, options, { assess, usualSeconds });

  const cells = toCells(measurements, options.precision);
  return {
    ...outcome,
    cells: pairs.flatMap(({ head }) => (head && cells.get(head)) ?? []),
    comparisons: pairs.map((pair) => comparePair(pair, threshold, tests)),
    budgets: trials.map(({ budget, sides }) => ({
      ...budgetResult(budget, sides, tests),
      cells: sides.flatMap((side) => cells.get(side) ?? []).filter(isTimed),
    })),
  };
}
