import type { BaseTree } from "../../harness/gate/base-tree.ts";
import { type Duel, hasChanged } from "../../harness/gate/duels.ts";
import type { GatePlan } from "../../harness/gate/measure-gate.ts";
import { type PlannedCell, planCells, type QuestionSelection, type Selection } from "../../harness/plan.ts";
import type { Plugin } from "../../harness/plugins/shapes.ts";
import { dealTo } from "../../harness/shard.ts";
import { DEFAULT_QUESTION } from "../../lookup/question.ts";
import { distinct } from "../../results/cells.ts";
import { InputError } from "../../results/input-error.ts";
import { type Catalogue, identityOf } from "../catalogue/catalogue.ts";
import { select } from "../catalogue/select.ts";
import { DEFAULTS } from "../options/parse.ts";
import type { Project } from "../project.ts";
import type { BaseStrategy } from "./base-strategies.ts";
import { planBudgets } from "./plan-budgets.ts";

type Strategy = Plugin<"strategy">;

export interface PlannedGate {
  selection: Selection;
  whole: GatePlan;
  /** This shard's part of the whole. */
  mine: GatePlan;
}

/** A cost per call shows at the shallowest depth and a cost per level at the deepest, so the gate skips most between. */
function withFewerDepths({ scenarios, ...rest }: QuestionSelection): QuestionSelection {
  const thin = (depths: number[]): number[] =>
    distinct([0, Math.floor(depths.length / 2), -1].map((index) => depths.at(index) as number));
  return { ...rest, scenarios: scenarios.map(({ scenario, depths }) => ({ scenario, depths: thin(depths) })) };
}

export function planGate(
  { session, options }: Project,
  catalogue: Catalogue,
  tree: BaseTree,
  older: Map<string, BaseStrategy>,
): PlannedGate {
  const baseOf = (strategy: Strategy): Strategy | undefined => older.get(identityOf(strategy))?.strategy;
  const identical = new Set(
    catalogue.strategies.all.filter((strategy) => {
      const base = baseOf(strategy);
      return base ? tree.codeOf(base.bundle, session.cwd) === strategy.bundle.code : !tree.isTracked(strategy.ref.file);
    }),
  );
  const current = new Set(catalogue.strategies.all.map(identityOf));
  const removed = [...older.values()]
    .filter(({ strategy, wasChosen }) => wasChosen && !current.has(identityOf(strategy)))
    .map(({ strategy }) => strategy);
  const touched = [...catalogue.strategies.all.filter((strategy) => !identical.has(strategy)), ...removed];

  const selected = select(catalogue, options, session.cwd, [
    DEFAULT_QUESTION,
    ...touched.map(({ question }) => question),
  ]);
  const selection =
    options.depth || options.preset === "full"
      ? selected
      : { ...selected, questions: selected.questions.map(withFewerDepths) };
  const withRemoved = selection.questions.map((part) => ({
    ...part,
    strategies: [...part.strategies, ...removed.filter(({ question }) => question === part.question.name)],
  }));
  const duels = planCells({ ...selection, questions: withRemoved }).map((cell): Duel<PlannedCell> => {
    const strategy = cell.strategy as Strategy;
    if (removed.includes(strategy)) return { base: cell, isIdentical: false };
    const base = baseOf(strategy);
    return { head: cell, base: base && { ...cell, strategy: base }, isIdentical: identical.has(strategy) };
  });
  if (!duels.some(({ head, base }) => base !== undefined || tree.isTracked(head?.strategy?.ref.file as string))) {
    throw new InputError(
      "None of the selected strategies is in this repository, so there is nothing to compare. Name yours with --strategy ./file, or in lookup-bench.config.ts.",
    );
  }

  const budgets = planBudgets(options.budgets ?? [], catalogue, selection, (strategy) => identical.has(strategy));
  const whole = {
    duels,
    budgets,
    tests: duels.filter(hasChanged).length + budgets.length,
    threshold: options.threshold ?? DEFAULTS.threshold,
  };
  const weight = (unit: (typeof duels | typeof budgets)[number]): number =>
    ("budget" in unit ? !unit.isUnchanged : hasChanged(unit)) ? 100 : 1;
  const dealt = new Set(dealTo(options.shard, [...duels, ...budgets], weight));
  const mine = {
    ...whole,
    duels: duels.filter((duel) => dealt.has(duel)),
    budgets: budgets.filter((budget) => dealt.has(budget)),
  };
  return { selection, whole, mine };
}
