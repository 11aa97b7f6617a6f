// Which names a module exports at run time. Compiling one file at a time cannot tell that from the importer.
import { initSync, parse as lexCommonJs } from "cjs-module-lexer";
import { isTypeScript } from "../source-files.ts";
import { type ImportKind, resolveSpecifier } from "./resolve-specifier.ts";
import type { Source, Sources } from "./sources.ts";
import { declaredNames, hasImportOrExport, nameOf } from "./syntax.ts";

interface Exports {
  own: Set<string>;
  /** Names that it passes on from another module, where they may be only types. */
  passedOn: Map<string, { specifier: string; name: string }>;
  /** The specifiers of its `export *`. */
  stars: string[];
}

const known = new WeakMap<Source, Exports>();

function listExports({ program, code }: Source): Exports {
  if (!hasImportOrExport(program)) {
    initSync();
    const { exports, reexports } = lexCommonJs(code);
    return { own: new Set(exports), passedOn: new Map(), stars: reexports };
  }
  const found: Exports = { own: new Set(), passedOn: new Map(), stars: [] };
  const imported: Exports["passedOn"] = new Map();
  for (const node of program.body.filter((statement) => statement.type === "ImportDeclaration")) {
    for (const part of node.specifiers.filter((each) => each.type === "ImportSpecifier"))
      imported.set(part.local.name, { specifier: nameOf(node.source), name: nameOf(part.imported) });
  }
  for (const node of program.body) {
    if (node.type === "ExportDefaultDeclaration") found.own.add("default");
    if (node.type === "ExportAllDeclaration" && node.exported) found.own.add(nameOf(node.exported));
    else if (node.type === "ExportAllDeclaration") found.stars.push(nameOf(node.source));
    if (node.type !== "ExportNamedDeclaration") continue;
    for (const name of node.declaration ? declaredNames(node.declaration) : []) found.own.add(name);
    for (const { local, exported } of node.specifiers) {
      const origin = node.source
        ? { specifier: nameOf(node.source), name: nameOf(local) }
        : imported.get(nameOf(local));
      if (origin) found.passedOn.set(nameOf(exported), origin);
      else found.own.add(nameOf(exported));
    }
  }
  return found;
}

export function exportsOf(source: Source): Exports {
  return known.get(source) ?? (known.set(source, listExports(source)).get(source) as Exports);
}

export function importKindOf({ format }: Source): ImportKind {
  return format === "module" ? "import" : "require";
}

/** The module that a specifier leads to, unless it is no script or cannot be found. */
export async function importedSource(
  sources: Sources,
  importer: Source,
  specifier: string,
): Promise<Source | undefined> {
  const { file } = importer;
  const target = resolveSpecifier(specifier, file, importKindOf(importer), sources.tsconfigOf(file));
  // Its own fault is reported when it is loaded.
  return target && /\.[cm]?[jt]sx?$/.test(target.file) ? sources.read(target.file).catch(() => undefined) : undefined;
}

/** The module itself, and all that its `export *` reach. */
async function withStars(sources: Sources, source: Source): Promise<Source[]> {
  const reached = new Set([source]);
  for (const each of reached) {
    for (const specifier of exportsOf(each).stars)
      reached.add((await importedSource(sources, each, specifier)) ?? each);
  }
  return [...reached];
}

export async function exportedNames(sources: Sources, source: Source): Promise<Set<string>> {
  const all = (await withStars(sources, source)).map(exportsOf);
  return new Set(all.flatMap(({ own, passedOn }) => [...own, ...passedOn.keys()]));
}

/** Whether the module surely has no value of that name. CommonJS and what cannot be read may have any. */
export async function isOnlyType(
  sources: Sources,
  source: Source,
  name: string,
  seen: Source[] = [],
): Promise<boolean> {
  if (seen.includes(source)) return true;
  const { own, passedOn, stars } = exportsOf(source);
  const isOpen = !hasImportOrExport(source.program) && (!isTypeScript(source.file) || /\bexports\b/.test(source.code));
  if (own.has(name) || isOpen) return false;
  const origin = passedOn.get(name);
  for (const place of origin ? [origin] : stars.map((specifier) => ({ specifier, name }))) {
    const next = await importedSource(sources, source, place.specifier);
    if (next === undefined || !(await isOnlyType(sources, next, place.name, [...seen, source]))) return false;
  }
  return true;
}
