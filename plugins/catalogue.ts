import { groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { unknownName } from "../input/nearest-name.ts";
import { OPERATION } from "../lookup/operation.ts";
import { PLAIN } from "../lookup/programs/traits.ts";
import { describeBuiltIns } from "./built-in-cache.ts";
import type { Reader } from "./description.ts";
import { type Choice, loadChoices, loadClasses, type Source } from "./load-plugins.ts";
import type { Role } from "./plugin-ref.ts";
import type { Plugin } from "./shapes.ts";
import { validatePlugins } from "./shapes.ts";

/** Every plugin of one role, and the ones that the flags and the config ask for. */
export interface PluginsOfRole<Kind extends Role> {
  all: Plugin<Kind>[];
  flagged?: Plugin<Kind>[];
  configured?: Plugin<Kind>[];
}

export interface Catalogue {
  questions: PluginsOfRole<"question">;
  strategies: PluginsOfRole<"strategy">;
  scenarios: PluginsOfRole<"scenario">;
}

type Choices<Kind extends Role> = Choice<Kind>[] | undefined;

export function identityOf(plugin: { name: string; question?: string }): string {
  return JSON.stringify([plugin.question, plugin.name]);
}

/** The same file may be named twice, but two plugins may not share a name. */
function withoutRepeats<Kind extends Role>(role: Kind, plugins: Plugin<Kind>[]): Plugin<Kind>[] {
  return groupBy(plugins, identityOf).map(([first, ...others]) => {
    // Plugins from one import of a file share its list of files.
    const clash = others.find(({ ref, files }) => ref.file !== first.ref.file || files === first.files);
    if (clash === undefined) return first;
    const rival = clash.files === first.files ? "another one in the same file" : first.label;
    throw new InputError(
      `${clash.label}: the ${role} name "${clash.name}" is already used by ${rival}. Give it another name.`,
    );
  });
}

function resolveChoices<Kind extends Role>(
  role: Kind,
  builtIn: Plugin<Kind>[],
  isNewer: (plugin: Plugin<Kind>) => boolean,
  flagged: Choices<Kind>,
  configured: Choices<Kind>,
): PluginsOfRole<Kind> {
  const brought = [...(configured ?? []), ...(flagged ?? [])].filter(
    (choice): choice is Plugin<Kind> => typeof choice !== "string",
  );
  const isReplaced = (plugin: Plugin<Kind>): boolean =>
    isNewer(plugin) &&
    brought.some((own) => own.ref.file !== plugin.ref.file && identityOf(own) === identityOf(plugin));
  const all = withoutRepeats(role, [...builtIn.filter((plugin) => !isReplaced(plugin)), ...brought]);
  const lookUp = (choice: Choice<Kind>): Plugin<Kind>[] => {
    if (typeof choice !== "string") return all.filter((plugin) => identityOf(plugin) === identityOf(choice));
    const named = all.filter(({ name }) => name === choice);
    if (named.length > 0) return named;
    throw unknownName(
      role,
      choice,
      all.map(({ name }) => name),
      `"lookup-bench list --all" shows them all. Begin a file's path with ./`,
    );
  };
  const resolve = (choices: Choices<Kind>): Plugin<Kind>[] | undefined =>
    choices && [...new Set(choices.flatMap(lookUp))];
  return { all, flagged: resolve(flagged), configured: resolve(configured) };
}

function assertKnownTraits(
  { label, question: name }: Plugin<"strategy" | "scenario">,
  traits: string[],
  questions: Plugin<"question">[],
): void {
  const question = questions.find((candidate) => candidate.name === name);
  if (question?.programs && traits.includes(PLAIN))
    throw new InputError(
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
  if (error) throw new InputError(`${label}: ${error.message}`);
}

/** A scenario that asks for classes becomes one for each module of `--classes`. */
function withClasses(scenario: Plugin<"scenario">, ofModules: Plugin<"scenario">[]): Plugin<"scenario">[] {
  return groupBy(ofModules, ({ ref }) => ref.argument?.label).map((ofModule) => {
    const [{ ref, files, needsBrowser }] = ofModule;
    return {
      ...scenario,
      name: `${scenario.name}:${ref.argument?.label}`,
      depthless: true,
      classCount: ofModule.find(({ startUp }) => startUp)?.classCount,
      needsBrowser: scenario.needsBrowser || needsBrowser,
      ref: { ...scenario.ref, argument: ref.argument },
      files: [...scenario.files, ...files],
    };
  });
}

export async function loadCatalogue(reader: Reader, flags: Source, config: Source): Promise<Catalogue> {
  const load = <Kind extends Role>(role: Kind): Promise<[Choices<Kind>, Choices<Kind>]> =>
    Promise.all([loadChoices(reader, role, flags), loadChoices(reader, role, config)]);
  const [builtIns, questionChoices, strategyChoices, scenarioChoices, classes] = await Promise.all([
    describeBuiltIns(reader),
    load("question"),
    load("strategy"),
    load("scenario"),
    Promise.all([loadClasses(reader, flags), loadClasses(reader, config)]),
  ]);
  const builtIn = <Kind extends Role>(role: Kind): Plugin<Kind>[] =>
    builtIns[role].flatMap((described) => validatePlugins(role, described));

  // A user may have taken a name before we did. Their plugin then replaces ours, and their question all that goes with ours.
  const hasOperations = strategyChoices
    .flat()
    .some((choice) => typeof choice === "object" && choice.question === OPERATION);
  const builtInQuestions = builtIn("question").filter(({ name }) => name !== OPERATION || hasOperations);
  const questions = resolveChoices(
    "question",
    builtInQuestions,
    ({ since }) => since !== undefined,
    ...questionChoices,
  );
  const kept = builtInQuestions.filter((question) => questions.all.includes(question));
  const isKept = ({ question }: { question: string }): boolean => kept.some(({ name }) => name === question);
  const isNewer = ({ since, question }: { since?: unknown; question: string }): boolean =>
    since !== undefined || kept.some((each) => each.name === question && each.since !== undefined);
  const strategies = resolveChoices("strategy", builtIn("strategy").filter(isKept), isNewer, ...strategyChoices);

  const askForClasses = scenarioChoices
    .flat()
    .filter((choice): choice is Plugin<"scenario"> => typeof choice === "object" && choice.usesClasses);
  const [flagged, configured] = scenarioChoices.map((named, source) => {
    const ofModules = classes[source];
    if (ofModules === undefined) return named;
    return [
      ...(named ?? []),
      ...ofModules.filter(isKept),
      ...askForClasses.flatMap((scenario) => withClasses(scenario, ofModules)),
    ];
  });
  const scenarios = resolveChoices("scenario", builtIn("scenario").filter(isKept), isNewer, flagged, configured);
  for (const strategy of strategies.all) assertKnownTraits(strategy, strategy.limits, questions.all);
  for (const scenario of scenarios.all) assertKnownTraits(scenario, scenario.needs, questions.all);
  return { questions, strategies, scenarios };
}
