import { closest, distance } from "fastest-levenshtein";
import { InputError } from "./input-error.ts";

/** The valid name that `given` is a slip of the keyboard away from, if any. */
export function nearMiss(given: string, valid: readonly string[]): string | undefined {
  const slips = (name: string): number => distance(given.toLowerCase(), name.toLowerCase());
  return valid.filter((name) => slips(name) <= (name.length > 5 ? 2 : 1)).sort((a, b) => slips(a) - slips(b))[0];
}

/** As "md" is for "markdown": the same first letter, and only letters left out. */
function isShortFor(given: string, name: string): boolean {
  return name[0] === given[0] && distance(given, name) === name.length - given.length;
}

export function unknownName(kind: string, given: string, valid: readonly string[], remedy?: string): InputError {
  const nearest =
    valid.find((name) => name.startsWith(given.toLowerCase())) ??
    nearMiss(given, valid) ??
    valid.find((name) => isShortFor(given, name)) ??
    [closest(given, valid as string[])].find((name) => name && distance(given, name) <= name.length / 2);
  const hint = nearest ? ` Did you mean "${nearest}"?` : "";
  return new InputError(`There is no ${kind} "${given}".${hint} ${remedy ?? `Choose from: ${valid.join(", ")}.`}`);
}
