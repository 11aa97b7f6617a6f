// A generated program, as the source that is both run and shown.

/** One statement, or several that make sense only together. */
export interface Line {
  source: string;
  /** Those that it uses. */
  traits: string[];
  /** What may stand in its place as a program shrinks, the simplest first. */
  simpler?: Line[];
}

/**
 * The source is a lookup's arguments, a statement that changes something, or a second setup. After `create` the new
 * lookup is asked, and after `createAnother` still the old one.
 */
export interface Step extends Line {
  kind: "lookup" | "change" | "create" | "createAnother";
}

export interface Program {
  /** The traits that were switched on. A lookup that relies on another is left out. */
  allowed: string[];
  /** They build the hierarchy. */
  lines: Line[];
  setup?: string;
  steps: Step[];
}

export const POLLUTION = "added";

/** The member of `Object.prototype` that a program may change or remove, since no lookup has a use for it. */
export const SPARE_BUILT_IN = "toLocaleString";

/** The names of a program's classes. Its other variables are instances and symbols, in lower case. */
export const CLASS_NAME = /\b([A-E]|Same)\b/g;

export function traitsUsedBy({ lines, steps }: Program): string[] {
  return [...new Set([...lines, ...steps].flatMap(({ traits }) => traits))];
}

export function lookupsOf({ steps }: Program): Step[] {
  return steps.filter(({ kind }) => kind === "lookup");
}

/** The variables that a line makes. */
export function declaredBy({ source }: Line): string[] {
  const declarations = source.match(/(?<=^(?:class|function|const|let) )(\w+|\{.*?\})/gm) ?? [];
  return declarations.flatMap((names) => names.match(/\w+/g) ?? []);
}
