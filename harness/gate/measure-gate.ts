import { isTimed } from "../../results/cells.ts";
import type { Gate, Results } from "../../results/schema.ts";
import { type Contender, prepareContenders, toCells } from "../contenders.ts";
import type { MeasureOptions } from "../measure.ts";
import { type Pace, realSchedule, wasInterrupted } from "../pace.ts";
import type { PlannedCell } from "../plan.ts";
import type { OlderTree } from "../plugins/resolve-imports.ts";
import { runRounds } from "../schedule.ts";
import type { Session } from "../session.ts";
import { verifyContenders } from "../verify.ts";
import { budgetResult, type PlannedBudget } from "./budgets.ts";
import { compareDuel, type Duel, isWorthTiming } from "./duels.ts";
import { gateMatches } from "./matches.ts";

const FEWEST_USUAL_SECONDS = 50;
const USUAL_SECONDS_PER_DUEL = 3.3;

export interface GatePlan {
  duels: Duel<PlannedCell>[];
  budgets: PlannedBudget[];
  /** In all shards together, since an alarm in any of them fails the gate. */
  tests: number;
  threshold: number;
}

export async function measureGate(
  session: Session,
  older: OlderTree,
  { duels: plannedDuels, budgets, tests, threshold }: GatePlan,
  options: MeasureOptions,
  pace: Pace,
): Promise<Pick<Results, "cells" | "partial"> & Pick<Gate, "comparisons" | "budgets">> {
  const headCells = [...plannedDuels.flatMap(({ head }) => head ?? []), ...budgets.flatMap(({ cells }) => cells)];
  const baseCells = plannedDuels.flatMap(({ base, isIdentical }) => (base && !isIdentical ? [base] : []));
  const contenders = [
    ...(await prepareContenders(session, headCells, options)),
    ...(await prepareContenders(session, baseCells, options, older)),
  ];
  const byCell = new Map<PlannedCell | undefined, Contender>(
    contenders.map((contender) => [contender.cell, contender]),
  );
  const duels = plannedDuels.map(({ head, base, isIdentical }) => ({
    head: byCell.get(head),
    base: byCell.get(base),
    isIdentical,
  }));
  const trials = budgets.map((budget) => ({
    budget,
    sides: budget.cells.map((cell) => byCell.get(cell) as Contender),
  }));
  const compared = new Set(duels.flatMap(({ head, base }) => (head ? [head, base] : [])));
  await verifyContenders(
    session,
    contenders.filter((contender) => compared.has(contender) || headCells.includes(contender.cell)),
  );

  const timedDuels = duels.filter(isWorthTiming);
  const matches = gateMatches(timedDuels, trials, { tests, threshold, rounds: options.rounds });
  const usualSeconds = Math.max(FEWEST_USUAL_SECONDS, USUAL_SECONDS_PER_DUEL * timedDuels.length);
  const partial = await wasInterrupted(
    session,
    runRounds(matches, realSchedule(session, pace, options.seed, usualSeconds)),
  );

  const cells = toCells(contenders, options.precision);
  return {
    partial,
    cells: duels.flatMap(({ head }) => (head && cells.get(head)) ?? []),
    comparisons: duels.map((duel) => compareDuel(duel, threshold, tests)),
    budgets: trials.map(({ budget, sides }) => ({
      ...budgetResult(budget, sides, tests),
      cells: sides.flatMap((side) => cells.get(side) ?? []).filter(isTimed),
    })),
  };
}
