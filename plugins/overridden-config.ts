// Where flags choose plugins, the config's own only add names that a flag or a budget may use. One of those that is
// broken matters only if it is asked for.
import { InputError, orFault } from "../input/input-error.ts";
import type { Reader } from "./description.ts";
import { type Choice, loadChoices, loadClasses, type Source } from "./load-plugins.ts";
import type { Role } from "./plugin-ref.ts";
import type { Plugin } from "./shapes.ts";

/** Puts a fault of the user's into `faults`, and gives nothing in its place. */
async function orNothing<Item>(loading: Promise<Item[] | undefined>, faults: InputError[]): Promise<Item[]> {
  const loaded = await orFault(loading);
  if (!(loaded instanceof InputError)) return loaded ?? [];
  faults.push(loaded);
  return [];
}

export async function loadOverriddenChoices<Kind extends Role>(
  reader: Reader,
  role: Kind,
  config: Source,
  faults: InputError[],
): Promise<Choice<Kind>[] | undefined> {
  const items = config.options[role];
  if (items === undefined) return undefined;
  const choices: Choice<Kind>[] = [];
  for (const item of items)
    choices.push(...(await orNothing(loadChoices(reader, role, { ...config, options: { [role]: [item] } }), faults)));
  return choices;
}

export async function loadOverriddenClasses(
  reader: Reader,
  config: Source,
  faults: InputError[],
): Promise<Plugin<"scenario">[] | undefined> {
  return config.options.classes && orNothing(loadClasses(reader, config), faults);
}

export function isOverridden(role: Role, { options }: Source): boolean {
  const other = { scenario: options.classes, strategy: options.files, question: undefined }[role];
  return options[role] !== undefined || other !== undefined;
}
