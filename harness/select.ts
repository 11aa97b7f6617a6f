import { distinct } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { DEFAULT_QUESTION } from "../lookup/default-question.ts";
import { isBuiltIn } from "../plugins/built-in-files.ts";
import type { Catalogue, PluginsOfRole } from "../plugins/catalogue.ts";
import type { Plugin } from "../plugins/shapes.ts";
import type { EngineName } from "./engines/names.ts";
import type { QuestionSelection, Selection } from "./plan.ts";
import type { Runtime } from "./runtimes.ts";
import { isBrowser } from "./runtimes.ts";

export interface SelectOptions extends Pick<Selection, "width" | "seed"> {
  preset?: "default" | "full";
  depth?: number[];
  engine: EngineName[];
  runtimes: Runtime[];
}

const USUAL_DEPTHS = [1, 2, 4, 8, 16, 32];

export function defaultDepths(question: Plugin<"question">, scenario: Plugin<"scenario">): number[] {
  const listed = question.defaults?.[scenario.name];
  return listed?.length ? listed : USUAL_DEPTHS;
}

export const isOwn = ({ ref }: Plugin<"question" | "strategy">): boolean => !isBuiltIn(ref.file);

/** The questions that all the named strategies and scenarios fit. One that came later is left out where an older one fits. */
function impliedQuestions(
  { questions, strategies, scenarios }: Catalogue,
  source: "flagged" | "configured",
  among = questions.all,
): Plugin<"question">[] | undefined {
  const lists = [strategies[source], scenarios[source]].filter((list) => list !== undefined);
  if (lists.length === 0) return undefined;
  const fitting = among.filter(({ name }) => lists.every((list) => list.some(({ question }) => question === name)));
  const hasOwn = (name: string): boolean =>
    (strategies.flagged ?? strategies.configured ?? []).some(
      (strategy) => strategy.question === name && isOwn(strategy),
    );
  const older = fitting.filter(
    ({ name, since }) =>
      hasOwn(name) ||
      (since === undefined &&
        lists.every((list) => list.some((plugin) => plugin.question === name && !("build" in plugin && plugin.since)))),
  );
  return older.length > 0 && among === questions.all ? older : fitting;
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
  const withinConfig = ofConfig && !strategies.flagged ? impliedQuestions(catalogue, "flagged", ofConfig) : undefined;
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

function selectFor(question: Plugin<"question">, catalogue: Catalogue, options: SelectOptions): QuestionSelection {
  const belongs = (plugin: { question: string }): boolean => plugin.question === question.name;
  const isFull = options.preset === "full";
  const order = Object.keys(question.defaults ?? {});
  const place = ({ name }: Plugin<"scenario">): number => (order.includes(name) ? order.indexOf(name) : order.length);
  const usualScenarios = catalogue.scenarios.all
    .filter(({ needsBrowser, since }) => !needsBrowser || since === undefined || options.runtimes.some(isBrowser))
    .filter((scenario) => belongs(scenario) && (isFull || order.length === 0 || order.includes(scenario.name)))
    .sort((a, b) => place(a) - place(b));
  const depthsOf = (scenario: Plugin<"scenario">): number[] =>
    options.depth ??
    distinct([...defaultDepths(question, scenario), ...(isFull ? USUAL_DEPTHS : [])]).sort((a, b) => a - b);
  return {
    question,
    strategies: chosenFor(question.name, catalogue.strategies) ?? catalogue.strategies.all.filter(belongs),
    scenarios: withoutThoseLackingClasses(chosenFor(question.name, catalogue.scenarios) ?? usualScenarios).map(
      (scenario) => ({
        scenario,
        depths: depthsOf(scenario),
      }),
    ),
  };
}

function assertFlagsFit({ strategies, scenarios }: Catalogue, questions: Plugin<"question">[]): void {
  const flagged = [...(strategies.flagged ?? []), ...(scenarios.flagged ?? [])];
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
  throw new InputError(
    `"${stray.name}" belongs to the question ${stray.question}, which the rest of the selection leaves out. "lookup-bench list" shows what goes together.`,
  );
}

export function select(
  catalogue: Catalogue,
  options: SelectOptions,
  usualQuestions: string[] = [DEFAULT_QUESTION],
): Selection {
  const questions = chosenQuestions(catalogue, options, usualQuestions);
  assertFlagsFit(catalogue, questions);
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
    questions: questions.map((question) => selectFor(question, catalogue, options)),
    engines: distinct(options.engine),
    runtimes: options.runtimes,
    width: options.width,
    seed: options.seed,
  };
}
