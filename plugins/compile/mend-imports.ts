// Rewrites the imports that `tsc` or a bundler accepts and Node does not. Any other import is left as it is.
import { dirname, relative, resolve } from "node:path";
import type { ExportNamedDeclaration, ImportDeclaration, Literal, Node } from "acorn";
import { simple } from "acorn-walk";
import type MagicString from "magic-string";
import { InputError } from "../../input/input-error.ts";
import { completePath, isTypeScript } from "../source-files.ts";
import { exportedNames, exportsOf, importedSource, importKindOf, isOnlyType } from "./exported-names.ts";
import { type ImportKind, isPath, resolveSpecifier } from "./resolve-specifier.ts";
import { declaredFormat, type Source, type Sources } from "./sources.ts";
import { addAtTop, nameOf, parseJavaScript, replaceNode } from "./syntax.ts";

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
  /** Local names that the code may import only as types. */
  mayBeTypes: Set<string>;
  /** Names a place in the user's own text. */
  placeOf: (node: Node) => string;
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

function importedLocals(code: string): string[] {
  return (parseJavaScript(code)?.body ?? []).flatMap((node) =>
    node.type === "ImportDeclaration" ? bindingsOf(node).map(({ ours }) => ours) : [],
  );
}

/** Those that only decorator metadata uses, and those that are exported again. */
function possibleTypes(source: Source): Set<string> {
  if (!isTypeScript(source.file)) return new Set();
  const values = source.withoutMetadata === undefined ? undefined : importedLocals(source.withoutMetadata);
  const passedOn = source.program.body.flatMap((node) =>
    node.type === "ExportNamedDeclaration" && !node.source ? bindingsOf(node).map(({ theirs }) => theirs) : [],
  );
  return new Set([
    ...passedOn,
    ...(values ? importedLocals(source.code).filter((name) => !values.includes(name)) : []),
  ]);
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

async function typesAmong(importer: Importer, statement: Statement, target: Source | undefined): Promise<Binding[]> {
  const { sources, source, mayBeTypes } = importer;
  if (!isTypeScript(source.file)) return [];
  const specifier = nameOf(statement.source);
  const suspects = bindingsOf(statement).filter(
    ({ theirs, ours }) => theirs !== "*" && (statement.type !== "ImportDeclaration" || mayBeTypes.has(ours)),
  );
  if (suspects.length === 0) return [];
  if (target === undefined) {
    const paths = isPath(specifier)
      ? [resolve(dirname(source.file), specifier)]
      : sources.tsconfigOf(source.file).aliasesOf(specifier);
    const typesPackage = `@types/${specifier.replace(/^@(.*?)\//, "$1__")}/package.json`;
    const hasOnlyDeclarations =
      resolveSpecifier(specifier, source.file, "import") === undefined &&
      (paths.some((path) => completePath(`${path.replace(/\.js$/, "")}.d`) ?? completePath(resolve(path, "index.d"))) ||
        [typesPackage, `${specifier}/package.json`].some((manifest) =>
          resolveSpecifier(manifest, source.file, "require"),
        ));
    return hasOnlyDeclarations && !specifier.startsWith("node:") ? suspects : [];
  }
  const verdicts = await Promise.all(suspects.map(({ theirs }) => isOnlyType(sources, target, theirs)));
  return suspects.filter((_, index) => verdicts[index]);
}

/** The bindings that Node would not find, each with its key in the default export. */
async function readersFor(
  { sources, source }: Importer,
  bindings: Binding[],
  target: Source | "json" | undefined,
): Promise<Map<Binding, string>> {
  const isCommonJs = target !== "json" && target?.format === "commonjs" && !target.isForeign;
  if (source.format !== "module" || !(isCommonJs || target === "json")) return new Map();
  const found = target === "json" ? new Set() : await exportedNames(sources, target as Source);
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

function statementFor({ type }: Statement, { theirs, ours }: Binding, from: string): string {
  if (type !== "ImportDeclaration") return `export{${theirs} as ${ours}}from${from};`;
  return theirs === "*" ? `import*as ${ours} from${from};` : `import{${theirs} as ${ours}}from${from};`;
}

async function mendStatement(importer: Importer, statement: Statement): Promise<void> {
  const { sources, source, edits } = importer;
  const specifier = nameOf(statement.source);
  const kind = importKindOf(source);
  const file = resolveSpecifier(specifier, source.file, kind, sources.tsconfigOf(source.file))?.file;
  const isBareJson = kind === "import" && file?.endsWith(".json") === true && statement.attributes.length === 0;
  const mightBeCommonJs = file !== undefined && !isTypeScript(file) && declaredFormat(file) !== "module";
  const needsTarget =
    mightBeCommonJs ||
    (isTypeScript(source.file) && (importer.mayBeTypes.size > 0 || exportsOf(source).passedOn.size > 0));
  const target = needsTarget ? await importedSource(sources, source, specifier) : undefined;

  const types = new Set((await typesAmong(importer, statement, target)).map(({ ours }) => ours));
  const values = bindingsOf(statement).filter(({ ours }) => !types.has(ours));
  if (file === undefined && isPath(specifier) && (values.length > 0 || types.size === 0))
    throw new InputError(`${importer.placeOf(statement)}: Could not resolve "${specifier}". Check the path.`);
  const readers = await readersFor(importer, values, isBareJson ? "json" : target);
  const mended = mendedSpecifier(importer, specifier, kind);
  if (types.size === 0 && readers.size === 0 && !isBareJson) {
    if (mended) replaceNode(edits, statement.source, mended);
    return;
  }

  const from = `${mended ?? JSON.stringify(specifier)}${isBareJson ? 'with{type:"json"}' : ""}`;
  const namespace = `__imported${statement.start}`;
  const isImport = statement.type === "ImportDeclaration";
  const localOf = ({ ours }: Binding): string => (isImport ? ours : `${namespace}_${ours}`);
  const text = [
    ...(readers.size > 0 || statement.specifiers.length === 0 ? [`import*as ${namespace} from${from};`] : []),
    ...values.filter((binding) => !readers.has(binding)).map((binding) => statementFor(statement, binding, from)),
    ...(isImport ? [] : [...readers.keys()].map((binding) => `export{${localOf(binding)} as ${binding.ours}};`)),
  ];
  replaceNode(edits, statement, text.join(""));
  const variables = [
    ...[...readers].map(([binding, key]) => `${localOf(binding)}=${namespace}.default?.[${key}]??${namespace}[${key}]`),
    ...(isImport ? types : []),
  ];
  if (variables.length > 0) addAtTop(edits, source.program, `var ${variables.join()};`);
}

export async function mendImports(context: Omit<Importer, "mayBeTypes">): Promise<void> {
  const importer = { ...context, mayBeTypes: possibleTypes(context.source) };
  const { source, edits } = importer;
  const mendLiteral = (node: Node | undefined, kind: ImportKind): void => {
    const value = (node as Literal | undefined)?.value;
    const mended = typeof value === "string" ? mendedSpecifier(importer, value, kind) : undefined;
    if (mended) replaceNode(edits, node as Node, mended);
  };

  for (const node of source.program.body) {
    if (node.type === "ExportAllDeclaration") mendLiteral(node.source, importKindOf(source));
    else if ("source" in node && node.source) await mendStatement(importer, node as Statement);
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
