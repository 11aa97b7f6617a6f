import { closest, distance } from "fastest-levenshtein";
import { InputError } from "../results/input-error.ts";

/** The valid name that `given` is a slip of the keyboard away from, if any. */
export function nearMiss(given: string, valid: readonly string[]): string | undefined {
  return valid.find((name) => distance(given.toLowerCase(), name.toLowerCase()) <= (name.length > 5 ? 2 : 1));
}

export function unknownName(kind: string, given: string, valid: readonly string[], remedy?: string): InputError {
  const nearest = valid.find((name) => name.startsWith(given.toLowerCase())) ?? closest(given, valid as string[]);
  const hint = valid.length > 0 ? ` Did you mean "${nearest}"?` : "";
  return new InputError(`There is no ${kind} "${given}".${hint} ${remedy ?? `Choose from: ${valid.join(", ")}.`}`);
}
