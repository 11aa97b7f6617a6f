import { isCall, MAX_DEPTH, type PlannedCell, type Selection } from "../../adapters/planning/plan.ts";
import { defaultDepths, sizesOf } from "../../adapters/planning/sizes.ts";
import { InputError } from "../../input/input-error.ts";
import { nearMiss, unknownName } from "../../input/nearest-name.ts";
import type { Catalogue } from "../../plugins/catalogue.ts";
import type { Plugin } from "../../plugins/shapes.ts";
import type { Omission } from "../../results/schema.ts";
import { type Budget, isInBytes } from "../deciding/budget-schema.ts";
import type { PlannedBudget } from "../deciding/budgets.ts";

type Place = Omit<PlannedCell, "engine" | "runtime">;

function named<Item extends { name: string }>(kind: string, name: string, items: Item[]): Item {
  const found = items.find((item) => item.name === name);
  if (found === undefined)
    throw unknownName(
      kind,
      name,
      items.map((item) => item.name),
    );
  return found;
}

function placesOf(
  budget: Budget,
  { questions, strategies, scenarios }: Catalogue,
  selected: Plugin<"strategy">[],
): Place[] {
  // Where several questions have a strategy of that name, the one that is selected, or that has the budget's scenario.
  const hasScenario = ({ question }: Plugin<"strategy">): boolean =>
    scenarios.all.some((each) => each.question === question && each.name === (budget.scenario ?? each.name));
  const strategy = named("strategy", budget.strategy, [...selected.filter(hasScenario), ...strategies.all]);
  const question = named("question", strategy.question, questions.all);
  const belongs = (plugin: { question: string }): boolean => plugin.question === question.name;
  const candidates = scenarios.all.filter(belongs);
  const needsStartUp = "maxHeldBytes" in budget && !isCall({ question });
  const usual = needsStartUp
    ? candidates.find(({ startUp }) => startUp)?.name
    : Object.keys(question.defaults ?? {})[0];
  const scenario = named("scenario", budget.scenario ?? usual ?? candidates[0]?.name ?? "", candidates);
  if ("maxHeldBytes" in budget && scenario.startUp !== needsStartUp)
    throw new InputError(
      `maxHeldBytes is measured on ${needsStartUp ? "a start-up scenario" : "repeated calls"}, and not on ${scenario.name}. Choose such a scenario.`,
    );
  const depth = scenario.depthless ? null : (budget.depth ?? Math.max(...defaultDepths(question, scenario)));
  if ((depth ?? 0) > MAX_DEPTH) throw new InputError(`Its depth is beyond the limit of ${MAX_DEPTH}. Lower it.`);
  const [size] = sizesOf(question, scenario, true, { depth: [depth ?? 1], isGate: true });
  const place = { question, scenario, strategy, depth, ...size };
  if (isInBytes(budget)) return [place];
  if ("fasterThan" in budget)
    return [place, { ...place, strategy: named("strategy", budget.fasterThan, strategies.all.filter(belongs)) }];
  if (depth === null || depth === 1)
    throw new InputError("maxGrowth needs a depth above 1. Choose a scenario that has depths.");
  return [place, { ...place, depth: 1 }];
}

/** Why there may be no strategy of that name, where the flags have left out one that does not load. A slip is not put down to that. */
function faultBehind(name: string, { strategies: { all, faults } }: Catalogue): InputError | undefined {
  const names = all.map((strategy) => strategy.name);
  return nearMiss(name, names) === undefined ? faults[0] : undefined;
}

export function uncheckedBudgets(
  budgets: Budget[],
  catalogue: Catalogue,
  { questions, runtimes }: Selection,
): Omission[] {
  const isSelected = (name: string): boolean =>
    questions.some(({ strategies }) => strategies.some((each) => each.name === name));
  return budgets.flatMap((budget, index) => {
    const what = `The benchmarks of budget ${index + 1}`;
    const fault = faultBehind(budget.strategy, catalogue);
    if (fault)
      return [{ what, reason: `no strategy "${budget.strategy}" has loaded. ${fault.message.replace(/\.$/, "")}` }];
    const isBlind = isInBytes(budget) && isSelected(budget.strategy) && !runtimes.some((each) => each.tellsAllocation);
    return isBlind
      ? [{ what, reason: "only Node and Deno can tell what a call allocates or holds. Add one of them to --runtime" }]
      : [];
  });
}

/** A budget applies when its strategy is selected. It runs on its own scenario and depth, whatever else is. */
export function planBudgets(
  budgets: Budget[],
  catalogue: Catalogue,
  { questions, engines, runtimes }: Selection,
): PlannedBudget[] {
  const selected = new Set(questions.flatMap(({ strategies }) => strategies));
  return budgets.flatMap((budget, index) => {
    if (faultBehind(budget.strategy, catalogue)) return [];
    const rivalsFault = "fasterThan" in budget && faultBehind(budget.fasterThan, catalogue);
    if (rivalsFault) throw rivalsFault;
    let places: Place[];
    try {
      places = placesOf(budget, catalogue, [...selected]);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`Budget ${index + 1} in the config: ${error.message}`) : error;
    }
    if (!selected.has(places[0]?.strategy as Plugin<"strategy">)) return [];
    const able = runtimes.filter(({ tellsAllocation }) => tellsAllocation || !isInBytes(budget));
    return able.map((runtime) => ({
      budget,
      cells: places.map((place) => ({ ...place, engine: engines[0] ?? "mitata", runtime })),
    }));
  });
}
