import { type PlannedCell, planCells, type QuestionSelection, type Selection } from "../harness/plan.ts";
import type { SelectOptions } from "../harness/select.ts";
import { select } from "../harness/select.ts";
import type { Session } from "../harness/session.ts";
import type { Shard } from "../harness/shard.ts";
import { dealTo } from "../harness/shard.ts";
import { distinct } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { DEFAULT_QUESTION } from "../lookup/question.ts";
import { type Catalogue, identityOf } from "../plugins/catalogue.ts";
import type { Plugin } from "../plugins/shapes.ts";
import type { BaseStrategy } from "./base-strategies.ts";
import type { BaseTree } from "./base-tree.ts";
import type { Budget } from "./budgets.ts";
import type { GatePlan } from "./measure-gate.ts";
import { hasChanged, type Pair } from "./pairs.ts";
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
  session: Session,
  options: SelectOptions & { threshold: number; budgets?: Budget[]; shard?: Shard },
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
  const pairs = planCells({ ...selection, questions: withRemoved }).map((cell): Pair<PlannedCell> => {
    const strategy = cell.strategy as Strategy;
    if (removed.includes(strategy)) return { base: cell, isIdentical: false };
    const base = baseOf(strategy);
    return { head: cell, base: base && { ...cell, strategy: base }, isIdentical: identical.has(strategy) };
  });
  if (!pairs.some(({ head, base }) => base !== undefined || tree.isTracked(head?.strategy?.ref.file as string))) {
    throw new InputError(
      "None of the selected strategies is in this repository, so there is nothing to compare. Name yours with --strategy ./file, or in lookup-bench.config.ts.",
    );
  }

  const budgets = planBudgets(options.budgets ?? [], catalogue, selection, (strategy) => identical.has(strategy));
  const whole = {
    pairs,
    budgets,
    tests: pairs.filter(hasChanged).length + budgets.length,
    threshold: options.threshold,
  };
  const weight = (unit: (typeof pairs | typeof budgets)[number]): number =>
    ("budget" in unit ? !unit.isUnchanged : hasChanged(unit)) ? 100 : 1;
  const dealt = new Set(dealTo(options.shard, [...pairs, ...budgets], weight));
  const mine = {
    ...whole,
    pairs: pairs.filter((pair) => dealt.has(pair)),
    budgets: budgets.filter((budget) => dealt.has(budget)),
  };
  return { selection, whole, mine };
}
