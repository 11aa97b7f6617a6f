import type { Runtime } from "../../harness/launching/runtimes.ts";
import { isBrowser } from "../../harness/launching/runtimes.ts";
import type { EngineName } from "../../harness/protocol.ts";
import { distinct } from "../../input/collections.ts";
import { InputError } from "../../input/input-error.ts";
import { DEFAULT_QUESTION } from "../../lookup/default-question.ts";
import { IMPORTS } from "../../plugins/benchmark-files/listing.ts";
import { isBuiltIn } from "../../plugins/built-in-files.ts";
import type { Catalogue } from "../../plugins/catalogue.ts";
import type { Role } from "../../plugins/plugin-ref.ts";
import type { PluginsOfRole } from "../../plugins/resolve-choices.ts";
import type { Plugin } from "../../plugins/shapes.ts";
import { isImportOnly, type QuestionSelection, type Selection } from "./plan.ts";
import { type SizeOptions, sizesOf } from "./sizes.ts";

export interface SelectOptions extends Pick<Selection, "width" | "seed">, SizeOptions {
  engine?: EngineName[];
  filter?: string[];
  runtimes: Runtime[];
}

export const isOwn = ({ ref }: Plugin<Role>): boolean => !isBuiltIn(ref.file);

/** Every question has it, so it points to none. */
const isCommon = (scenario: Plugin<"scenario">): boolean => scenario.startUp && !isOwn(scenario);

type Named = Plugin<"strategy"> | Plugin<"scenario">;

/** The strategies, and the scenarios, that the flags or the config name. One of which they name none is left out. */
function namedLists({ strategies, scenarios }: Catalogue, source: "flagged" | "configured"): Named[][] {
  const telling = scenarios[source]?.filter((scenario) => !isCommon(scenario));
  return [strategies[source], telling?.length ? telling : undefined].filter((list) => list !== undefined);
}

function fitsEach(lists: Named[][], { name }: Plugin<"question">): boolean {
  return lists.every((list) => list.some(({ question }) => question === name));
}

/** The questions that all the named strategies and scenarios fit. Where several do, the default one and those of the user's strategies are meant. */
function impliedQuestions(catalogue: Catalogue, source: "flagged" | "configured"): Plugin<"question">[] | undefined {
  const { questions, strategies } = catalogue;
  const lists = namedLists(catalogue, source);
  if (lists.length === 0) return undefined;
  const ownStrategies = (strategies.flagged ?? strategies.configured ?? []).filter(isOwn);
  const fitting = questions.all.filter((question) => fitsEach(lists, question));
  const preferred = fitting.filter(
    (question) => question.name === DEFAULT_QUESTION || fitsEach([ownStrategies], question),
  );
  return preferred.length > 0 ? preferred : fitting;
}

/** Questions that are named, or else those of the named strategies and scenarios. Flags come before the config. */
function chosenQuestions(catalogue: Catalogue, options: SelectOptions, usual: string[]): Plugin<"question">[] {
  const { questions, strategies, scenarios } = catalogue;
  if (questions.flagged) return questions.flagged;
  const ofStrategies =
    strategies.configured &&
    questions.all.filter(({ name }) => strategies.configured?.some(({ question }) => question === name));
  const ofConfig = questions.configured ?? ofStrategies;
  // Scenarios alone say where to run, and the config still says what.
  const flagged = namedLists(catalogue, "flagged");
  const hasOnlyScenarios = !strategies.flagged && flagged.length > 0;
  const withinConfig = hasOnlyScenarios ? ofConfig?.filter((question) => fitsEach(flagged, question)) : undefined;
  if (withinConfig?.length) return withinConfig;
  if (withinConfig && ofConfig?.some(isOwn)) {
    throw new InputError(
      `${ofConfig.map(({ name }) => name).join(" and ")} has no such scenario, so none of your strategies would run. Write one, with usesClasses: true for --classes, or add --question ${scenarios.flagged?.[0]?.question} to time the built-in strategies.`,
    );
  }
  return (
    impliedQuestions(catalogue, "flagged") ??
    (options.preset === "full" ? questions.all : undefined) ??
    questions.configured ??
    impliedQuestions(catalogue, "configured") ??
    questions.all.filter(({ name }) => usual.includes(name))
  );
}

/** The flags' choice for the question, or else the config's. Undefined leaves it to the defaults. */
function chosenFor<Kind extends "strategy" | "scenario">(
  question: string,
  { flagged, configured }: PluginsOfRole<Kind>,
): Plugin<Kind>[] | undefined {
  const chosen = (flagged ?? configured)?.filter((plugin) => plugin.question === question);
  return flagged !== undefined || chosen?.length ? chosen : undefined;
}

function withoutThoseLackingClasses(scenarios: Plugin<"scenario">[]): Plugin<"scenario">[] {
  const able = scenarios.filter(({ usesClasses, ref }) => !usesClasses || ref.argument);
  if (able.length > 0 || scenarios[0] === undefined) return able;
  throw new InputError(
    `The scenario ${scenarios[0].name} asks for classes. Give --classes a module that exports some.`,
  );
}

/** A task is also known by its file and group. */
export function passesFilter({ name, question, task }: Plugin<"strategy">, filter: string[] | undefined): boolean {
  const whole = (task ? `${question} › ${name}` : name).toLowerCase();
  return filter === undefined || filter.some((text) => whole.includes(text.toLowerCase()));
}

/** A gate compares the import of each file that it takes a task from. */
function importsFor(chosen: QuestionSelection[], { questions, strategies, scenarios }: Catalogue): QuestionSelection[] {
  const question = questions.all.find((each) => isImportOnly({ question: each }));
  const files = new Set(chosen.flatMap((each) => each.strategies).map(({ ref }) => ref.file));
  const own = strategies.all.filter((each) => each.question === question?.name && files.has(each.ref.file));
  if (question === undefined || own.length === 0) return [];
  const scenario = scenarios.all.find((each) => each.question === question.name) as Plugin<"scenario">;
  return [{ question, strategies: own, scenarios: [{ scenario, sizes: [{ depth: null, classCount: 1 }] }] }];
}

function selectFor(question: Plugin<"question">, catalogue: Catalogue, options: SelectOptions): QuestionSelection {
  const belongs = (plugin: { question: string }): boolean => plugin.question === question.name;
  const isFull = options.preset === "full";
  const order = Object.keys(question.defaults ?? {});
  const place = ({ name }: Plugin<"scenario">): number => (order.includes(name) ? order.indexOf(name) : order.length);
  const usualScenarios = catalogue.scenarios.all
    .filter((scenario) => !question.hasTasks || !scenario.startUp)
    .filter((scenario) => !scenario.needsBrowser || isOwn(scenario) || options.runtimes.some(isBrowser))
    .filter(
      (scenario) =>
        belongs(scenario) && (isFull || order.length === 0 || scenario.startUp || order.includes(scenario.name)),
    )
    .sort((a, b) => place(a) - place(b));
  const named = chosenFor(question.name, catalogue.scenarios);
  const strategies = chosenFor(question.name, catalogue.strategies) ?? catalogue.strategies.all.filter(belongs);
  return {
    question,
    strategies: strategies.filter((strategy) => passesFilter(strategy, options.filter)),
    scenarios: withoutThoseLackingClasses(named ?? usualScenarios).map((scenario) => ({
      scenario,
      sizes: sizesOf(question, scenario, named !== undefined, options),
    })),
  };
}

function assertFlagsFit({ strategies, scenarios }: Catalogue, questions: Plugin<"question">[]): void {
  const ofTasks = strategies.flagged?.filter(({ task, question }) => !task || question !== IMPORTS);
  const flagged = [...(ofTasks ?? []), ...(scenarios.flagged ?? [])];
  const fitting = flagged.filter(({ question }) => questions.some(({ name }) => name === question));
  const stray = flagged.find(
    ({ name, ref }) =>
      !fitting.some((plugin) =>
        ref.argument ? plugin.ref.argument?.label === ref.argument.label : plugin.name === name,
      ),
  );
  if (stray === undefined) return;
  if (stray.ref.argument) {
    throw new InputError(
      `--classes has no scenario for ${questions.map(({ name }) => name).join(" or ") || "these strategies"} on ${stray.ref.argument.label}. It constructs nothing, and find-setter needs declared types. Write a scenario with usesClasses: true.`,
    );
  }
  if ("build" in stray && isCommon(stray))
    throw new InputError(
      `${questions[0]?.name} has no start-up scenario. Write one with defineStartUp, and add it to the config.`,
    );
  throw new InputError(
    `"${stray.name}" belongs to the question ${stray.question}, which the rest of the selection leaves out. "lookup-bench list --all" shows what goes together.`,
  );
}

export function select(
  catalogue: Catalogue,
  options: SelectOptions,
  usualQuestions: string[] = [DEFAULT_QUESTION],
): Selection {
  const questions = chosenQuestions(catalogue, options, usualQuestions);
  assertFlagsFit(catalogue, questions);
  const chosen = questions
    .filter((question) => !isImportOnly({ question }))
    .map((question) => selectFor(question, catalogue, options))
    .filter(({ strategies }) => strategies.length > 0 || options.filter === undefined);
  if (chosen.length === 0 && options.filter)
    throw new InputError(`No name has "${options.filter.join('" or "')}" in it. Correct --filter, or leave it out.`);
  const leftOut = (catalogue.strategies.configured ?? []).filter(isOwn);
  const isSwapped =
    !catalogue.questions.flagged &&
    !catalogue.strategies.flagged &&
    leftOut.length > 0 &&
    !leftOut.some(({ question }) => questions.some(({ name }) => name === question));
  return {
    warnings: isSwapped
      ? [
          `The config's ${leftOut.map(({ name }) => name).join(" and ")} did not run, since the scenario belongs to another question.`,
        ]
      : [],
    questions: [...chosen, ...(options.isGate ? importsFor(chosen, catalogue) : [])],
    engines: distinct(options.engine ?? ["mitata"]),
    runtimes: options.runtimes,
    width: options.width,
    seed: options.seed,
  };
}
