import type { CellMeasurement } from "../../adapters/cells.ts";
import { isCall, type PlannedCell } from "../../adapters/planning/plan.ts";
import { pairedRatios } from "../../results/analysis/ratio.ts";
import type { BudgetResult, Interval } from "../../results/schema.ts";
import type { Budget } from "./budget-schema.ts";
import { type BudgetJudgement, judgeBudget } from "./verdict.ts";

// The measure of allocation is good to about this, and its statistics need values above zero.
const BYTES_OF_SLACK = 1;

export interface PlannedBudget {
  budget: Budget;
  /** The strategy's cell, then the cell that it is held against, if any. */
  cells: PlannedCell[];
}

export interface BudgetTrial {
  budget: Budget;
  sides: CellMeasurement[];
  /** None of its strategies has changed, so a round that is well inside the limit will do. */
  isUnchanged: boolean;
}

function ruleOf({ budget, sides: [subject] }: BudgetTrial): string {
  const { cell } = subject as CellMeasurement;
  const { scenario, depth, engine, runtime } = cell;
  const where = `on ${scenario.name}${depth === null ? "" : ` at depth ${depth}`} (${runtime.name}, ${engine})`;
  if ("fasterThan" in budget)
    return `${budget.strategy} is at least ${budget.times} times as fast as ${budget.fasterThan} ${where}`;
  if ("maxGrowth" in budget)
    return `${budget.strategy} takes at most ${budget.maxGrowth} times its time at depth 1 ${where}`;
  if ("maxHeldBytes" in budget)
    return `${budget.strategy} holds at most ${budget.maxHeldBytes} bytes for each ${isCall(cell) ? "call" : "class"} ${where}`;
  return `${budget.strategy} allocates at most ${budget.maxBytes} bytes per lookup ${where}`;
}

type BudgetOfRounds = Exclude<Budget, { maxHeldBytes: number }>;

/** It comes down to values, one per round, whose mean must be at most a limit. */
function evidence(budget: BudgetOfRounds, [subject, standard]: CellMeasurement[]): { values: number[]; limit: number } {
  const rounds = subject?.rounds ?? [];
  if ("maxBytes" in budget) {
    const values = rounds.flatMap(({ bytes }) => (bytes === null ? [] : [bytes + BYTES_OF_SLACK]));
    return { values, limit: budget.maxBytes + 2 * BYTES_OF_SLACK };
  }
  return {
    values: pairedRatios(rounds, standard?.rounds ?? []),
    limit: "times" in budget ? 1 / budget.times : budget.maxGrowth,
  };
}

export function judgeTrial({ budget, sides: measurements, isUnchanged }: BudgetTrial, tests: number): BudgetJudgement {
  if (measurements.some(({ failure }) => failure !== undefined)) return { verdict: "broken" };
  if ("maxHeldBytes" in budget) {
    const held = measurements[0]?.footprint?.heldBytes;
    return { verdict: held === undefined ? "undecided" : held > budget.maxHeldBytes ? "broken" : "held" };
  }
  const { values, limit } = evidence(budget, measurements);
  return judgeBudget(values, limit, tests, isUnchanged);
}

function describeEvidence(budget: Budget, measurements: CellMeasurement[], interval: Interval | undefined): string {
  const failed = measurements.find(({ failure }) => failure !== undefined);
  if (failed) return `${failed.cell.strategy?.name} could not be timed: ${failed.failure?.message}`;
  if ("maxHeldBytes" in budget) {
    const { heldBytes, note = "the gate was interrupted" } = measurements[0]?.footprint ?? {};
    return heldBytes === undefined ? `no figure, since ${note}` : `${heldBytes} bytes`;
  }
  const [first] = evidence(budget, measurements).values;
  if (first === undefined) return "not measured";
  const inUsersTerms = (value: number): number =>
    "maxBytes" in budget
      ? Math.max(0, Math.round(value - BYTES_OF_SLACK))
      : Number(("times" in budget ? 1 / value : value).toPrecision(3));
  const unit = "maxBytes" in budget ? "bytes" : "times";
  if (interval === undefined) return `${inUsersTerms(first)} ${unit}, in a spot check of unchanged code`;
  const bounds = [interval.low, interval.high].map(inUsersTerms).sort((a, b) => a - b);
  return `${inUsersTerms(interval.estimate)} ${unit} (${bounds.join(" to ")})`;
}

export function budgetResult(trial: BudgetTrial, tests: number): Omit<BudgetResult, "cells"> {
  const { verdict, interval } = judgeTrial(trial, tests);
  return { rule: ruleOf(trial), verdict, measured: describeEvidence(trial.budget, trial.sides, interval) };
}
