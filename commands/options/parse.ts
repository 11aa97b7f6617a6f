import type { z } from "zod";
import { InputError } from "../../input/input-error.ts";
import { unknownName } from "../../input/nearest-name.ts";
import { DECLARATIONS, type GivenOptions } from "./declarations.ts";
import { flagOf } from "./flags.ts";

function parse(given: object, nameOf: (path: string) => string): GivenOptions {
  const declarations = new Map(DECLARATIONS);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([key, value]) => {
      const declaration = declarations.get(key);
      if (declaration === undefined) throw unknownName("option", key, [...declarations.keys()]);
      const { data, error } = declaration.schema.safeParse(value);
      if (!error) return [key, data];
      const { path, message } = error.issues[0] as z.core.$ZodIssue;
      const items = [value].flat();
      const isPlain = items.every((item) => typeof item !== "object");
      const name = nameOf(isPlain ? key : [key, ...path].join("."));
      throw new InputError(`${name} ${message}${isPlain ? `, but is "${items.join(",")}"` : ""}.`);
    }),
  );
}

export function parseFlags(given: object): GivenOptions {
  return parse(given, flagOf);
}

export function parseConfig(given: unknown, label: string): GivenOptions {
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

/** A sentence for each value that could have been meant in another way than it was read. */
export function readingsOf(given: object): string[] {
  return DECLARATIONS.flatMap(([key, { readingOf }]) =>
    [Reflect.get(given, key) ?? []].flat().flatMap((value) => {
      const reading = readingOf?.(value);
      return reading === undefined ? [] : [`${flagOf(key)} ${value} ${reading}`];
    }),
  );
}
