// From the names and plugins that the flags and the config give for one role, to the plugins that they mean.
import { distinct, groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { unknownName } from "../input/nearest-name.ts";
import type { Choice } from "./load-plugins.ts";
import type { Role } from "./plugin-ref.ts";
import type { Plugin } from "./shapes.ts";

export interface Chosen<Kind extends Role> {
  flagged?: Choice<Kind>[];
  configured?: Choice<Kind>[];
  /** Why some of the config's could not be loaded, where the flags override them. */
  faults: InputError[];
}

/** Every plugin of one role, and the ones that the flags and the config ask for. */
export interface PluginsOfRole<Kind extends Role> extends Pick<Chosen<Kind>, "faults"> {
  all: Plugin<Kind>[];
  flagged?: Plugin<Kind>[];
  configured?: Plugin<Kind>[];
}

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

function pluginsAmong<Kind extends Role>(choices: Choice<Kind>[] = []): Plugin<Kind>[] {
  return choices.filter((choice): choice is Plugin<Kind> => typeof choice !== "string");
}

/** Those that the choices bring, and do not just name. A flag's takes the place of the config's with the same name. */
export function pluginsOf<Kind extends Role>({ flagged, configured }: Chosen<Kind>): Plugin<Kind>[] {
  const isShadowed = (plugin: Plugin<Kind>): boolean =>
    pluginsAmong(flagged).some((own) => identityOf(own) === identityOf(plugin) && own.ref.file !== plugin.ref.file);
  return [...pluginsAmong(configured).filter((plugin) => !isShadowed(plugin)), ...pluginsAmong(flagged)];
}

/** A strategy's name may be in several questions. It means those that the rest of its list, or `named`, points to, if any. */
function narrowed<Named extends { name: string; question?: string }>(matches: Named[][], named: string[]): Named[][] {
  const meant = [...named, ...matches.filter(({ length }) => length === 1).map(([only]) => only?.question)];
  return matches.map((same) => {
    const fitting = same.filter(({ question }) => meant.includes(question));
    return fitting.length > 0 ? fitting : same;
  });
}

export function resolveChoices<Kind extends Role>(
  role: Kind,
  builtIn: Plugin<Kind>[],
  chosen: Chosen<Kind>,
  namedQuestions: string[] = [],
): PluginsOfRole<Kind> {
  const { flagged, configured, faults } = chosen;
  const brought = pluginsOf(chosen);
  const isReplaced = (plugin: Plugin<Kind>): boolean =>
    brought.some((own) => own.ref.file !== plugin.ref.file && identityOf(own) === identityOf(plugin));
  const all = withoutRepeats(role, [...builtIn.filter((plugin) => !isReplaced(plugin)), ...brought]);

  const matchesOf = (choice: Choice<Kind>): Plugin<Kind>[] =>
    all.filter((plugin) =>
      typeof choice === "string" ? plugin.name === choice : identityOf(plugin) === identityOf(choice),
    );
  const unknown = (flagged ?? configured)?.find((choice) => matchesOf(choice).length === 0);
  if (typeof unknown === "string") {
    const names = all.map(({ name }) => name);
    // The name may be that of a plugin which did not load.
    throw (
      faults[0] ??
      unknownName(role, unknown, names, `"lookup-bench list --all" shows them all. Begin a file's path with ./`)
    );
  }
  const resolve = (choices: Choice<Kind>[]): Plugin<Kind>[] => {
    const matches = choices.map(matchesOf);
    return distinct((role === "strategy" ? narrowed(matches, namedQuestions) : matches).flat());
  };
  return { all, faults, flagged: flagged && resolve(flagged), configured: configured && resolve(configured) };
}
