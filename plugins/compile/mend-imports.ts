// Rewrites the imports that `tsc` or a bundler accepts and Node does not. Any other import is left as it is.
import { dirname, relative } from "node:path";
import type { ExportNamedDeclaration, ImportDeclaration, Literal, Node } from "acorn";
import { simple } from "acorn-walk";
import type MagicString from "magic-string";
import { InputError } from "../../input/input-error.ts";
import { declaredFormat, isTypeScript } from "../source-files.ts";
import { exportedNames, importedSource } from "./exported-names.ts";
import { type ImportKind, isPath, resolveSpecifier } from "./resolve-specifier.ts";
import { emittedPlaceFinder } from "./source-maps.ts";
import type { Source, Sources } from "./sources.ts";
import { addAtTop, nameOf, replaceNode } from "./syntax.ts";
import type { ConstEnum } from "./typescript/const-enums.ts";

type Statement = (ImportDeclaration | ExportNamedDeclaration) & { source: Literal };

interface Binding {
  /** Its name in the other module, or `*`. */
  theirs: string;
  /** Its local name, or the name that it is exported under. */
  ours: string;
}

interface Importer {
  sources: Sources;
  source: Source;
  edits: MagicString;
}

function bindingsOf({ specifiers }: ImportDeclaration | ExportNamedDeclaration): Binding[] {
  return specifiers.map((part) => {
    if (part.type === "ExportSpecifier") return { theirs: nameOf(part.local), ours: nameOf(part.exported) };
    const theirs =
      part.type === "ImportSpecifier"
        ? nameOf(part.imported)
        : part.type === "ImportDefaultSpecifier"
          ? "default"
          : "*";
    return { theirs, ours: part.local.name };
  });
}

function lineOf({ file, map }: Source, { loc }: Node): number {
  const { line = 1, column = 0 } = loc?.start ?? {};
  return map === undefined ? line : (emittedPlaceFinder(file, map)(line, column)?.line ?? 1);
}

/** The specifier as Node needs it, in quotes, if that differs. */
function mendedSpecifier(
  { sources, source: { file } }: Importer,
  specifier: string,
  kind: ImportKind,
): string | undefined {
  const target = resolveSpecifier(specifier, file, kind, sources.tsconfigOf(file));
  if (!target?.needsRewrite) return undefined;
  const path = relative(dirname(file), target.file)
    .replaceAll("\\", "/")
    .replace(/^(?!\.\.\/)/, "./");
  return JSON.stringify(kind === "import" ? path.replace(/[%#?]/g, encodeURIComponent) : path);
}

/** The bindings that Node would not find, each with its key in the default export. */
function readersFor(
  { sources, source }: Importer,
  bindings: Binding[],
  target: Source | "json" | undefined,
): Map<Binding, string> {
  const isCommonJs = target !== "json" && target?.format === "commonjs" && !target.isForeign;
  if (!isCommonJs && target !== "json") return new Map();
  const found = target === "json" ? new Set() : exportedNames(sources, target as Source);
  // As TypeScript and bundlers read a default export, where the file is not an ES module to Node either.
  const unwraps = found.has("__esModule") && isTypeScript(source.file) && declaredFormat(source.file) !== "module";
  return new Map(
    bindings.flatMap((binding): [Binding, string][] => {
      const { theirs } = binding;
      const isFound = theirs === "*" || (theirs === "default" ? !unwraps : found.has(theirs));
      return isFound ? [] : [[binding, JSON.stringify(theirs)]];
    }),
  );
}

/** JavaScript, and TypeScript under `isolatedModules`, expect an object where a const enum leaves none. */
function constEnumsAmong(
  { sources, source }: Importer,
  bindings: Binding[],
  specifier: string,
): Map<Binding, ConstEnum> {
  const { isolatedModules, verbatimModuleSyntax } = sources.tsconfigOf(source.file).options;
  const enums = new Map<Binding, ConstEnum>();
  const isInlinedByTsc = isTypeScript(source.file) && !isolatedModules && !verbatimModuleSyntax;
  const target = isInlinedByTsc ? undefined : importedSource(sources, source, specifier);
  if (target === undefined) return enums;
  const names = exportedNames(sources, target);
  for (const binding of bindings.filter(({ theirs }) => !["*", "default"].includes(theirs) && !names.has(theirs))) {
    const found = sources.constEnumOf(target.file, binding.theirs);
    if (found) enums.set(binding, found);
  }
  return enums;
}

function statementFor({ type }: Statement, { theirs, ours }: Binding, from: string): string {
  if (type !== "ImportDeclaration") return `export{${theirs} as ${ours}}from${from};`;
  return theirs === "*" ? `import*as ${ours} from${from};` : `import{${theirs} as ${ours}}from${from};`;
}

function mendStatement(importer: Importer, statement: Statement): void {
  const { sources, source, edits } = importer;
  const specifier = nameOf(statement.source);
  const file = resolveSpecifier(specifier, source.file, "import", sources.tsconfigOf(source.file))?.file;
  if (file === undefined && isPath(specifier)) {
    const place = `${source.file}:${lineOf(source, statement)}`;
    throw new InputError(`${place}: Could not resolve "${specifier}". Check the path.`);
  }
  const isBareJson = file?.endsWith(".json") === true && statement.attributes.length === 0;
  const mightBeCommonJs = file !== undefined && !isTypeScript(file) && declaredFormat(file) !== "module";
  const target = mightBeCommonJs ? importedSource(sources, source, specifier) : undefined;

  const bindings = bindingsOf(statement);
  const readers = readersFor(importer, bindings, isBareJson ? "json" : target);
  const enums =
    file && isTypeScript(file) ? constEnumsAmong(importer, bindings, specifier) : new Map<Binding, ConstEnum>();
  source.inlined.push(...[...enums.values()].map((found) => found.file));
  const local = [...readers.keys(), ...enums.keys()];
  const mended = mendedSpecifier(importer, specifier, "import");
  if (local.length === 0 && !isBareJson) {
    if (mended) replaceNode(edits, statement.source, mended);
    return;
  }

  const from = `${mended ?? JSON.stringify(specifier)}${isBareJson ? 'with{type:"json"}' : ""}`;
  const namespace = `__imported${statement.start}`;
  const isImport = statement.type === "ImportDeclaration";
  const localOf = ({ ours }: Binding): string => (isImport ? ours : `${namespace}_${ours}`);
  const text = [
    ...(local.length > 0 || statement.specifiers.length === 0 ? [`import*as ${namespace} from${from};`] : []),
    ...bindings.filter((binding) => !local.includes(binding)).map((binding) => statementFor(statement, binding, from)),
    ...(isImport ? [] : local.map((binding) => `export{${localOf(binding)} as ${binding.ours}};`)),
  ];
  replaceNode(edits, statement, text.join(""));
  const variables = [
    ...[...readers].map(([binding, key]) => `${localOf(binding)}=${namespace}.default?.[${key}]??${namespace}[${key}]`),
    ...[...enums].map(([binding, { members }]) => `${localOf(binding)}=${JSON.stringify(members)}`),
  ];
  if (variables.length > 0) addAtTop(edits, source.program, `var ${variables.join()};`);
}

export function mendImports(importer: Importer): void {
  const { source, edits } = importer;
  const mendLiteral = (node: Node | undefined, kind: ImportKind): void => {
    const value = (node as Literal | undefined)?.value;
    const mended = typeof value === "string" ? mendedSpecifier(importer, value, kind) : undefined;
    if (mended) replaceNode(edits, node as Node, mended);
  };

  for (const node of source.program.body) {
    if (node.type === "ExportAllDeclaration") mendLiteral(node.source, "import");
    else if ("source" in node && node.source) mendStatement(importer, node as Statement);
  }
  simple(source.program, {
    ImportExpression: ({ source: specifier, options }) => {
      mendLiteral(specifier, "import");
      if (!options && String((specifier as Literal).value).endsWith(".json"))
        edits.appendRight(specifier.end, ',{with:{type:"json"}}');
    },
    CallExpression: ({ callee, arguments: [specifier] }) => {
      if (callee.type === "Identifier" && callee.name === "require") mendLiteral(specifier, "require");
    },
  });
}
