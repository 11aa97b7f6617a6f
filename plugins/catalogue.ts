import { groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { unknownName } from "../input/nearest-name.ts";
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
  flagged: Choices<Kind>,
  configured: Choices<Kind>,
): PluginsOfRole<Kind> {
  const brought = [...(configured ?? []), ...(flagged ?? [])].filter(
    (choice): choice is Plugin<Kind> => typeof choice !== "string",
  );
  const all = withoutRepeats(role, [...builtIn, ...brought]);
  const lookUp = (choice: Choice<Kind>): Plugin<Kind>[] => {
    if (typeof choice !== "string") return all.filter((plugin) => identityOf(plugin) === identityOf(choice));
    const named = all.filter(({ name }) => name === choice);
    if (named.length > 0) return named;
    throw unknownName(
      role,
      choice,
      all.map(({ name }) => name),
      `"lookup-bench list" shows them all. Begin a file's path with ./`,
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

export async function loadCatalogue(reader: Reader, flags: Source, config: Source): Promise<Catalogue> {
  const builtIns = await describeBuiltIns(reader);
  const scenariosOf = async (source: Source): Promise<Choices<"scenario">> => {
    const [named, classes] = [await loadChoices(reader, "scenario", source), await loadClasses(reader, source)];
    return named || classes ? [...(named ?? []), ...(classes ?? [])] : undefined;
  };
  const loadRole = async <Kind extends Role>(
    role: Kind,
    choose: (source: Source) => Promise<Choices<Kind>>,
  ): Promise<PluginsOfRole<Kind>> =>
    resolveChoices(
      role,
      builtIns[role].flatMap((described) => validatePlugins(role, described)),
      await choose(flags),
      await choose(config),
    );

  const [questions, strategies, scenarios] = await Promise.all([
    loadRole("question", (source) => loadChoices(reader, "question", source)),
    loadRole("strategy", (source) => loadChoices(reader, "strategy", source)),
    loadRole("scenario", scenariosOf),
  ]);
  for (const strategy of strategies.all) assertKnownTraits(strategy, strategy.limits, questions.all);
  for (const scenario of scenarios.all) assertKnownTraits(scenario, scenario.needs, questions.all);
  return { questions, strategies, scenarios };
}
