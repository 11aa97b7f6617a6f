import { z } from "zod";
import { ENGINE_NAMES } from "../../harness/engines/names.ts";
import { budgetSchema } from "../../harness/gate/budgets.ts";
import { unknownName } from "../../harness/nearest-name.ts";
import { MAX_WIDTH } from "../../harness/plan.ts";
import { MOST_ROUNDS } from "../../harness/schedule.ts";
import { InputError } from "../../results/input-error.ts";
import { depths, listOf, percentage, seconds, shard, wholeNumber } from "./values.ts";

export const DEFAULTS = { width: 20, seed: 1, timeout: 20, precision: 5, threshold: 5, out: "out" } as const;

const text = z.string("must be text").min(1, "must not be empty");
const plugins = listOf(z.union([text, z.looseObject({})], "must be a name, a path or a plugin object"));

function oneOf<Name extends string>(kind: string, names: readonly Name[]): z.ZodType<Name> {
  return text.transform((name) => {
    if (!names.includes(name as Name)) throw unknownName(kind, name, names);
    return name as Name;
  });
}

const optionsSchema = z
  .object({
    question: plugins,
    strategy: plugins,
    scenario: plugins,
    classes: listOf(text),
    depth: depths,
    engine: z.preprocess(
      (value) => [value].flat().flatMap((name) => (name === "both" ? ENGINE_NAMES : [name])),
      listOf(oneOf("engine", ENGINE_NAMES)),
    ),
    runtime: listOf(text),
    preset: oneOf("preset", ["default", "full"]),
    width: wholeNumber(1, MAX_WIDTH),
    seed: wholeNumber(0, 2 ** 32 - 1),
    timeout: seconds,
    precision: percentage,
    maxTime: seconds,
    rounds: wholeNumber(1, MOST_ROUNDS),
    shard,
    out: text,
    base: text,
    threshold: percentage,
    strict: z.boolean("must be true or false"),
    accept: z.preprocess((value) => [value].flat(), z.array(text)),
    budgets: z.array(budgetSchema, "must be a list"),
  })
  .partial();

export type Options = z.output<typeof optionsSchema>;

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function parse(given: object, nameOf: (path: string) => string): Options {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const known = Object.keys(optionsSchema.shape);
  const stray = entries.find(([key]) => !known.includes(key));
  if (stray) throw unknownName("option", stray[0], known);
  const { data, error } = optionsSchema.safeParse(Object.fromEntries(entries));
  if (data) return data;
  const { path, message } = error.issues[0] as z.core.$ZodIssue;
  const value = [Reflect.get(given, path[0] as string)].flat();
  const shown = value.every((item) => typeof item !== "object") ? `, but is "${value.join(",")}"` : "";
  throw new InputError(`${nameOf(path[0] === "budgets" ? path.join(".") : String(path[0]))} ${message}${shown}.`);
}

export function parseFlags(given: object): Options {
  return parse(given, flagOf);
}

export function parseConfig(given: unknown, label: string): Options {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    const cause = given === undefined ? "it has no default export" : "its default export is not a plain object";
    throw new InputError(`${label}: ${cause}. A config looks like: export default { depth: "1-4" }`);
  }
  try {
    return parse(given, (path) => `"${path}"`);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${label}: ${error.message}`) : error;
  }
}
