// Which names Node finds among a module's exports, before it has run.
import { initSync, parse as lexCommonJs } from "cjs-module-lexer";
import { type ImportKind, resolveSpecifier } from "./resolve-specifier.ts";
import type { Source, Sources } from "./sources.ts";
import { declaredNames, hasImportOrExport, nameOf } from "./syntax.ts";

interface Exports {
  names: string[];
  /** The specifiers of its `export *`. */
  stars: string[];
}

const known = new WeakMap<Source, Exports>();

function listExports({ program, code }: Source): Exports {
  if (!hasImportOrExport(program)) {
    initSync();
    const { exports, reexports } = lexCommonJs(code);
    return { names: exports, stars: reexports };
  }
  const found: Exports = { names: [], stars: [] };
  for (const node of program.body) {
    if (node.type === "ExportAllDeclaration" && node.exported) found.names.push(nameOf(node.exported));
    else if (node.type === "ExportAllDeclaration") found.stars.push(nameOf(node.source));
    if (node.type !== "ExportNamedDeclaration") continue;
    if (node.declaration) found.names.push(...declaredNames(node.declaration));
    found.names.push(...node.specifiers.map(({ exported }) => nameOf(exported)));
  }
  return found;
}

function exportsOf(source: Source): Exports {
  const found = known.get(source) ?? listExports(source);
  known.set(source, found);
  return found;
}

export function importKindOf({ format }: Source): ImportKind {
  return format === "module" ? "import" : "require";
}

/** The module that a specifier leads to, unless it is no script or cannot be found. */
export function importedSource(sources: Sources, importer: Source, specifier: string): Source | undefined {
  const { file } = importer;
  const target = resolveSpecifier(specifier, file, importKindOf(importer), sources.tsconfigOf(file));
  try {
    return target && /\.[cm]?[jt]sx?$/.test(target.file) ? sources.read(target.file) : undefined;
  } catch {
    // Its own fault is reported when it is loaded.
    return undefined;
  }
}

/** Its own, and those of all that its `export *` reach. */
export function exportedNames(sources: Sources, source: Source): Set<string> {
  const reached = new Set([source]);
  for (const each of reached) {
    for (const specifier of exportsOf(each).stars) reached.add(importedSource(sources, each, specifier) ?? each);
  }
  return new Set([...reached].flatMap((each) => exportsOf(each).names));
}
