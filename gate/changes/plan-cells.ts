// Chooses a gate's cells and budgets, before anything is run on them.

import { type PlannedCell, planCells, type Selection } from "../../adapters/planning/plan.ts";
import { type SelectOptions, select } from "../../adapters/planning/select.ts";
import { dealTo, type Shard } from "../../adapters/planning/shard.ts";
import { InputError } from "../../input/input-error.ts";
import { DEFAULT_QUESTION } from "../../lookup/default-question.ts";
import type { Catalogue } from "../../plugins/catalogue.ts";
import { identityOf } from "../../plugins/resolve-choices.ts";
import type { Plugin } from "../../plugins/shapes.ts";
import { importTrace } from "../../plugins/trace.ts";
import type { Omission } from "../../results/schema.ts";
import type { Sides, Strategy } from "../base/side.ts";
import { ownPath } from "../base/tree.ts";
import type { Budget } from "../deciding/budget-schema.ts";
import type { PlannedBudget } from "../deciding/budgets.ts";
import { comparerOf } from "./compare-loads.ts";
import { planBudgets, uncheckedBudgets } from "./plan-budgets.ts";

export interface GatePlan {
  selection: Selection;
  /** Of all shards. */
  allCells: PlannedCell[];
  /** This shard's. */
  cells: PlannedCell[];
  budgets: PlannedBudget[];
  /** How many cells and budgets the other shards are likely to time. An alarm in any of them fails the gate. */
  testsElsewhere: number;
  omissions: Omission[];
}

/** Those whose imports differ between the sides. It only guides the plan: what a cell really loads decides its fate. */
async function touchedAmong({ base, head }: Sides, strategies: Strategy[]): Promise<Set<Strategy>> {
  const compare = comparerOf(base, head);
  const touched = new Set<Strategy>();
  for (const strategy of strategies) {
    const [before, after] = [base, head].map((side) => side.versions.get(identityOf(strategy)));
    if (
      !before?.strategy ||
      !after?.strategy ||
      before.isCopy ||
      (await compare(importTrace(before.strategy), importTrace(after.strategy))).length > 0
    )
      touched.add(strategy);
  }
  return touched;
}

/** Stands for all the cells of a removed strategy whose question has gone with it. It is never run. */
function cellOfGone(strategy: Strategy, { question, scenario, engine, runtime }: PlannedCell): PlannedCell {
  return {
    question: { ...question, name: strategy.question, hasTasks: strategy.task !== undefined },
    scenario: { ...scenario, name: strategy.task ? "repeated" : "all", needs: [], startUp: false },
    strategy,
    depth: null,
    engine,
    runtime,
  };
}

function unknownStrategies({ base }: Sides): Omission[] {
  const { failure } = base.config;
  // A strategy that does not load there holds the gate up by itself, and is the likely cause.
  const isTold = [...base.versions.values()].some((version) => version.failure);
  if (failure === undefined || isTold || base.today.flags.strategy || base.today.flags.files) return [];
  const reason = `${failure.message}. So the gate cannot tell whether one was removed. Name them with --strategy`;
  return [{ what: "The benchmarks that the base's config names", reason }];
}

export async function planGate(
  sides: Sides,
  catalogue: Catalogue,
  options: SelectOptions & { budgets?: Budget[]; shard?: Shard },
): Promise<GatePlan> {
  const { today } = sides.base;
  const current = new Set(today.strategies.map(identityOf));
  const gone = [...sides.base.versions].flatMap(([identity, { strategy, wasChosen }]) =>
    wasChosen && !current.has(identity) ? [strategy] : [],
  );
  const touched = await touchedAmong(sides, [...today.strategies, ...gone]);
  const forGate = (question: Plugin<"question">): Plugin<"question"> => ({
    ...question,
    defaults: question.gateDefaults ?? question.defaults,
  });
  const { all, flagged, configured } = catalogue.questions;
  const gateQuestions = {
    ...catalogue.questions,
    all: all.map(forGate),
    flagged: flagged?.map(forGate),
    configured: configured?.map(forGate),
  };
  const selection = select({ ...catalogue, questions: gateQuestions }, { ...options, isGate: true }, [
    DEFAULT_QUESTION,
    ...[...touched].map(({ question }) => question),
  ]);

  const questions = selection.questions.map((part) => ({
    ...part,
    strategies: [...part.strategies, ...gone.filter(({ question }) => question === part.question.name)],
  }));
  const planned = planCells({ ...selection, questions });
  const unplanned = gone.filter((strategy) => !planned.some((cell) => cell.strategy === strategy));
  const allCells = [...planned, ...unplanned.map((strategy) => cellOfGone(strategy, planned[0] as PlannedCell))];
  const isOfProject = (strategy: Strategy): boolean =>
    gone.includes(strategy) || strategy.files.some((file) => ownPath(today.tree, file));
  if (!allCells.some(({ strategy }) => isOfProject(strategy as Strategy))) {
    throw new InputError(
      'No benchmark of this repository is selected, so there is nothing to compare. Name your benchmarks, as in "gate ./benchmarks" or --strategy ./file, or in lookup-bench.config.ts.',
    );
  }

  const budgets = planBudgets(options.budgets ?? [], catalogue, selection);
  const isTouched = (unit: PlannedCell | PlannedBudget): boolean =>
    "budget" in unit ? unit.cells.some(isTouched) : touched.has(unit.strategy as Strategy);
  const units = [...allCells, ...budgets];
  const dealt = new Set(dealTo(options.shard, units, (unit) => (isTouched(unit) ? 100 : 1)));
  return {
    selection,
    omissions: [...unknownStrategies(sides), ...uncheckedBudgets(options.budgets ?? [], catalogue, selection)],
    allCells,
    cells: allCells.filter((cell) => dealt.has(cell)),
    budgets: budgets.filter((budget) => dealt.has(budget)),
    testsElsewhere: units.filter((unit) => !dealt.has(unit) && ("budget" in unit || isTouched(unit))).length,
  };
}
