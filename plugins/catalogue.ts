import { groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { unknownName } from "../input/nearest-name.ts";
import { OPERATION } from "../lookup/operation.ts";
import { PLAIN } from "../lookup/programs/traits.ts";
import { describeBuiltIns } from "./built-in-cache.ts";
import type { Reader } from "./description.ts";
import { type Choice, loadChoices, loadClasses, type Source } from "./load-plugins.ts";
import { operationNames } from "./operation-names.ts";
import { isOverridden, loadOverriddenChoices, loadOverriddenClasses } from "./overridden-config.ts";
import type { Role } from "./plugin-ref.ts";
import { type Chosen, type PluginsOfRole, pluginsOf, resolveChoices } from "./resolve-choices.ts";
import type { Plugin } from "./shapes.ts";
import { validatePlugins } from "./shapes.ts";

export interface Catalogue {
  questions: PluginsOfRole<"question">;
  strategies: PluginsOfRole<"strategy">;
  scenarios: PluginsOfRole<"scenario">;
}

function traitFault(
  { label, question: name }: Plugin<"strategy" | "scenario">,
  traits: string[],
  questions: Plugin<"question">[],
): InputError | undefined {
  const question = questions.find((candidate) => candidate.name === name);
  if (question?.programs && traits.includes(PLAIN))
    return new InputError(
      `${label}: ${PLAIN} cannot be a limit or a need, since every lookup must be right on those. Remove it.`,
    );
  const known = question?.traits.map((trait) => trait.name) ?? [];
  const stray = traits.find((trait) => !known.includes(trait));
  const error =
    question === undefined
      ? unknownName(
          "question",
          name,
          questions.map((candidate) => candidate.name),
        )
      : stray !== undefined &&
        unknownName("trait", stray, known, known.length === 0 ? `${name} has no traits.` : undefined);
  return error ? new InputError(`${label}: ${error.message}`) : undefined;
}

/** A scenario that asks for classes becomes one for each module of `--classes`. */
function withClasses(scenario: Plugin<"scenario">, ofModules: Plugin<"scenario">[]): Plugin<"scenario">[] {
  return groupBy(ofModules, ({ ref }) => ref.argument?.label).map((ofModule) => {
    const [{ ref, files, needsBrowser, classesFound }] = ofModule;
    return {
      ...scenario,
      name: `${scenario.name}:${ref.argument?.label}`,
      depthless: true,
      classesFound,
      classCount: ofModule.find(({ startUp }) => startUp)?.classCount,
      needsBrowser: scenario.needsBrowser || needsBrowser,
      ref: { ...scenario.ref, argument: ref.argument },
      files: [...scenario.files, ...files],
    };
  });
}

async function loadRole<Kind extends Role>(
  reader: Reader,
  role: Kind,
  flags: Source,
  config: Source,
): Promise<Chosen<Kind>> {
  const faults: InputError[] = [];
  const [flagged, configured] = await Promise.all([
    loadChoices(reader, role, flags),
    isOverridden(role, flags) ? loadOverriddenChoices(reader, role, config, faults) : loadChoices(reader, role, config),
  ]);
  return { flagged, configured, faults };
}

/** Leaves out, as a fault, a plugin that is not asked for and names a question or a trait that does not exist. */
function withKnownTraits<Kind extends "strategy" | "scenario">(
  plugins: PluginsOfRole<Kind>,
  traitsOf: (plugin: Plugin<Kind>) => string[],
  questions: Plugin<"question">[],
): PluginsOfRole<Kind> {
  const faults = [...plugins.faults];
  const all = plugins.all.filter((plugin) => {
    const fault = traitFault(plugin, traitsOf(plugin), questions);
    if (fault && (plugins.flagged?.includes(plugin) ?? true)) throw fault;
    if (fault) faults.push(fault);
    return fault === undefined;
  });
  return { ...plugins, all, faults };
}

function refuseOperationsName(plugins: Plugin<"question" | "scenario">[]): void {
  const taker = plugins.find((plugin) => ("question" in plugin ? plugin.question : plugin.name) === OPERATION);
  if (taker === undefined) return;
  throw new InputError(
    `${taker.label}: "${OPERATION}" is no question, and has no scenarios. Give your question another name, or give an operation its input with a setup.`,
  );
}

export async function loadCatalogue(reader: Reader, flags: Source, config: Source): Promise<Catalogue> {
  const classFaults: InputError[] = [];
  const [builtIns, questionChoices, strategyChoices, scenarioChoices, flaggedClasses, configuredClasses] =
    await Promise.all([
      describeBuiltIns(reader),
      loadRole(reader, "question", flags, config),
      loadRole(reader, "strategy", flags, config),
      loadRole(reader, "scenario", flags, config),
      loadClasses(reader, flags),
      isOverridden("scenario", flags)
        ? loadOverriddenClasses(reader, config, classFaults)
        : loadClasses(reader, config),
    ]);
  const builtIn = <Kind extends Role>(role: Kind): Plugin<Kind>[] =>
    builtIns[role].flatMap((described) => validatePlugins(role, described));

  refuseOperationsName([...pluginsOf(questionChoices), ...pluginsOf(scenarioChoices)]);
  const ofOperations = operationNames(reader.origin, pluginsOf(strategyChoices));
  // A user's plugin takes the place of ours with its name, and their question that of all that goes with ours.
  const builtInQuestions = [...builtIn("question"), ...ofOperations.question];
  const questions = resolveChoices("question", builtInQuestions, questionChoices);
  const kept = builtInQuestions.filter((question) => questions.all.includes(question));
  const isKept = ({ question }: { question: string }): boolean => kept.some(({ name }) => name === question);
  const namedQuestions = (questions.flagged ?? questions.configured ?? []).map(({ name }) => name);
  const strategies = resolveChoices("strategy", builtIn("strategy").filter(isKept), strategyChoices, namedQuestions);

  const askForClasses = pluginsOf(scenarioChoices).filter(({ usesClasses }) => usesClasses);
  const withModules = (
    named: Choice<"scenario">[] | undefined,
    ofModules: Plugin<"scenario">[] | undefined,
  ): Choice<"scenario">[] | undefined =>
    ofModules === undefined
      ? named
      : [
          ...(named ?? []),
          ...ofModules.filter(isKept),
          ...askForClasses.flatMap((scenario) => withClasses(scenario, ofModules)),
        ];
  const scenarios = resolveChoices("scenario", [...builtIn("scenario").filter(isKept), ...ofOperations.scenario], {
    flagged: withModules(scenarioChoices.flagged, flaggedClasses),
    configured: withModules(scenarioChoices.configured, configuredClasses),
    faults: [...scenarioChoices.faults, ...classFaults],
  });
  return {
    questions,
    strategies: withKnownTraits(strategies, ({ limits }) => limits, questions.all),
    scenarios: withKnownTraits(scenarios, ({ needs }) => needs, questions.all),
  };
}
