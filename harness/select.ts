import { distinct } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { unknownName } from "../input/nearest-name.ts";
import { DEFAULT_QUESTION } from "../lookup/question.ts";
import type { Catalogue, PluginsOfRole } from "../plugins/catalogue.ts";
import type { Plugin } from "../plugins/shapes.ts";
import type { EngineName } from "./engines/names.ts";
import type { QuestionSelection, Selection } from "./plan.ts";
import { findRuntime, isRuntimePath, RUNTIME_NAMES } from "./runtimes.ts";

export interface SelectOptions extends Pick<Selection, "width" | "seed"> {
  preset?: "default" | "full";
  depth?: number[];
  engine: EngineName[];
  runtime: string[];
}

const USUAL_DEPTHS = [1, 2, 4, 8, 16, 32];

export function defaultDepths(question: Plugin<"question">, scenario: Plugin<"scenario">): number[] {
  const listed = question.defaults?.[scenario.name];
  return listed?.length ? listed : USUAL_DEPTHS;
}

/** Questions that are named, or else those of the named strategies and scenarios. Flags come before the config. */
function chosenQuestions(
  { questions, strategies, scenarios }: Catalogue,
  options: SelectOptions,
  usual: string[],
): Plugin<"question">[] {
  const implied = (source: "flagged" | "configured"): Plugin<"question">[] | undefined => {
    const lists = [strategies[source], scenarios[source]].filter((list) => list !== undefined);
    if (lists.length === 0) return undefined;
    return questions.all.filter(({ name }) => lists.every((list) => list.some(({ question }) => question === name)));
  };
  return (
    questions.flagged ??
    implied("flagged") ??
    (options.preset === "full" ? questions.all : undefined) ??
    questions.configured ??
    implied("configured") ??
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

function selectFor(question: Plugin<"question">, catalogue: Catalogue, options: SelectOptions): QuestionSelection {
  const belongs = (plugin: { question: string }): boolean => plugin.question === question.name;
  const isFull = options.preset === "full";
  const order = Object.keys(question.defaults ?? {});
  const place = ({ name }: Plugin<"scenario">): number => (order.includes(name) ? order.indexOf(name) : order.length);
  const usualScenarios = catalogue.scenarios.all
    .filter((scenario) => belongs(scenario) && (isFull || order.length === 0 || order.includes(scenario.name)))
    .sort((a, b) => place(a) - place(b));
  const depthsOf = (scenario: Plugin<"scenario">): number[] =>
    options.depth ??
    distinct([...defaultDepths(question, scenario), ...(isFull ? USUAL_DEPTHS : [])]).sort((a, b) => a - b);
  return {
    question,
    strategies: chosenFor(question.name, catalogue.strategies) ?? catalogue.strategies.all.filter(belongs),
    scenarios: (chosenFor(question.name, catalogue.scenarios) ?? usualScenarios).map((scenario) => ({
      scenario,
      depths: depthsOf(scenario),
    })),
  };
}

function assertFlagsFit({ strategies, scenarios }: Catalogue, questions: Plugin<"question">[]): void {
  const flagged = [...(strategies.flagged ?? []), ...(scenarios.flagged ?? [])];
  const fitting = flagged.filter(({ question }) => questions.some(({ name }) => name === question));
  const stray = flagged.find(({ name }) => !fitting.some((plugin) => plugin.name === name));
  if (stray === undefined) return;
  throw new InputError(
    `"${stray.name}" belongs to the question ${stray.question}, which the rest of the selection leaves out. "lookup-bench list" shows what goes together.`,
  );
}

export function select(
  catalogue: Catalogue,
  options: SelectOptions,
  cwd: string,
  usualQuestions: string[] = [DEFAULT_QUESTION],
): Selection {
  const questions = chosenQuestions(catalogue, options, usualQuestions);
  assertFlagsFit(catalogue, questions);
  const runtimes = distinct(options.runtime).map((name) => {
    if (isRuntimePath(name) || RUNTIME_NAMES.includes(name)) return findRuntime(name, cwd);
    throw unknownName("runtime", name, RUNTIME_NAMES, `Choose from ${RUNTIME_NAMES.join(", ")}, or give a path.`);
  });
  return {
    questions: questions.map((question) => selectFor(question, catalogue, options)),
    engines: distinct(options.engine),
    runtimes,
    width: options.width,
    seed: options.seed,
  };
}
