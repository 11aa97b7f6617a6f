/** What some code has loaded. */
export interface Trace {
  /** Every module, by its file. */
  modules: string[];
  imports: { importer: string; specifier: string; file: string }[];
  /** What it read through `fs`: a file's content, a folder's listing, or only whether the path exists. */
  reads: { path: string; what: "content" | "listing" | "existence" }[];
  /** The specifiers that led nowhere, as that of an optional package may. Only Node tells them. */
  missing?: string[];
}

/** The files, and all that they import however indirectly. */
export function reachedFrom(files: string[], imports: Trace["imports"]): string[] {
  const imported = new Map<string, string[]>();
  for (const { importer, file } of imports) imported.set(importer, [...(imported.get(importer) ?? []), file]);
  const reached = new Set(files);
  for (const file of reached) for (const next of imported.get(file) ?? []) reached.add(next);
  return [...reached];
}

/** As much of a trace as a plugin's description has. */
export function importTrace({ files }: { files: string[] }): Trace {
  return { modules: files, imports: [], reads: [] };
}
