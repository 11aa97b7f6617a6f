// A browser cannot find a package's files, so there each program is one bundle.
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import type { BuildFailure, Plugin } from "esbuild";
import MagicString from "magic-string";
import { InputError } from "../../../input/input-error.ts";
import type { Compiler } from "../../../plugins/compile/compiler.ts";
import { startEsbuild } from "../../../plugins/compile/esbuild.ts";
import { parseJavaScript } from "../../../plugins/compile/syntax.ts";
import type { Compiled } from "../../../plugins/compiled.ts";
import { PACKAGE_ROOT } from "../../../plugins/package-root.ts";
import type { Origin, PluginRef } from "../../../plugins/plugin-ref.ts";
import { isFile, isForCompiler, isInstalled } from "../../../plugins/source-files.ts";
import type { Trace } from "../../../plugins/trace.ts";
import { NODE_MODULE_KEY } from "../../protocol.ts";
import { restoreClassNames } from "./class-names.ts";

const PLUGIN_API = join(PACKAGE_ROOT, "dist", "plugin-api.js");

export interface Bundle {
  code: string;
  trace: Trace;
}

/** Importing it is harmless and any use of it throws, so that only what really needs Node is unsupported. */
function standInFor(name: string): string {
  const error = `Object.assign(new Error("there is no ${name} in a browser"), { ${NODE_MODULE_KEY}: "${name}" })`;
  return `module.exports = Object.create(new Proxy({}, { get(_, key) { if (key !== "__esModule") throw ${error}; } }));`;
}

/** Notes in `compiled` the code that it hands over for a file. */
function loadingAsWorkersDo(
  compiler: Compiler,
  replaced: Record<string, Compiled>,
  compiled: Map<string, string>,
): Plugin {
  return {
    name: "lookup-bench",
    setup(bundler): void {
      bundler.onResolve({ filter: /^lookup-bench$/ }, () => ({ path: PLUGIN_API }));
      bundler.onResolve({ filter: /^[a-z_]/ }, async ({ path, kind, resolveDir, importer, pluginData }) => {
        if (!isBuiltin(path) || pluginData) return undefined;
        // An installed polyfill, or a package's `browser` field, comes first.
        const found = await bundler.resolve(path, { kind, resolveDir, importer, pluginData: true });
        return found.errors.length === 0
          ? undefined
          : { path: path.replace(/^(node:)?/, "node:"), namespace: "node-only" };
      });
      bundler.onLoad({ filter: /.*/, namespace: "node-only" }, ({ path }) => ({ contents: standInFor(path) }));
      bundler.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, async ({ path }) => {
        if (!(isForCompiler(path) || path in replaced) || path === PLUGIN_API) return undefined;
        const { code, error } = replaced[path] ?? (await compiler.compile(path));
        if (error) return { errors: [{ text: error, detail: "worded" }] };
        if (code === undefined) return undefined;
        compiled.set(path, code);
        return { contents: code, loader: "js" };
      });
    },
  };
}

/** A lazy bundle runs each module only when it is asked for, so that its import can be timed. */
function entryFor({ imports }: Origin, refs: PluginRef[], isLazy: boolean): string {
  // A package is found again by its name, since it may have other files for browsers.
  const modules = refs.flatMap(({ file, argument }) => [
    { file, specifier: file },
    ...(argument
      ? [
          {
            file: argument.file,
            specifier: isInstalled(argument.file) && !argument.label.startsWith(".") ? argument.label : argument.file,
          },
        ]
      : []),
  ]);
  const specifiers = modules.map(({ specifier }) => JSON.stringify(specifier));
  const importers = modules.map(
    ({ file }, index) => `${JSON.stringify(file)}: () => ${isLazy ? `import(${specifiers[index]})` : `module${index}`}`,
  );
  return [
    ...imports.map((file) => `import ${JSON.stringify(file)};`),
    ...(isLazy
      ? ['import "lookup-bench";']
      : specifiers.map((specifier, index) => `import * as module${index} from ${specifier};`)),
    `export const modules = { ${importers} };`,
  ].join("\n");
}

function explain({ errors: [first] }: BuildFailure): InputError {
  const place =
    first?.location && first.location.file !== "<stdin>" ? `${first.location.file}:${first.location.line}: ` : "";
  return new InputError(
    first?.detail === "worded" ? first.text : `${place}${first?.text}. It must bundle for a browser`,
  );
}

/** Gives the text of the file that a place in the bundle came from. esbuild heads each file's code with its path. */
function sourceFinder(
  code: string,
  cwd: string,
  modules: Set<string>,
  compiled: Map<string, string>,
): (position: number) => string {
  const parts = [...code.matchAll(/^\/\/ (.+)$/gm)]
    .map(({ index, 1: path = "" }) => ({ start: index, file: resolve(cwd, path) }))
    .filter(({ file }) => modules.has(file) || file === PLUGIN_API)
    .map(({ start, file }) => ({ start, text: compiled.get(file) ?? readFileSync(file, "utf8") }));
  return (position) => parts.findLast(({ start }) => start <= position)?.text ?? "";
}

export async function bundleForBrowser(
  compiler: Compiler,
  origin: Origin,
  refs: PluginRef[],
  isLazy: boolean,
  replaced: Record<string, Compiled> = {},
): Promise<Bundle> {
  const { cwd } = origin;
  const { build } = await startEsbuild();
  const compiled = new Map<string, string>();
  const { outputFiles, metafile } = await build({
    stdin: { contents: entryFor(origin, refs, isLazy), resolveDir: cwd },
    absWorkingDir: cwd,
    bundle: true,
    format: "esm",
    platform: "browser",
    charset: "utf8",
    // As a process would see it, so that every runtime times the same build of a library.
    define: { "process.env.NODE_ENV": JSON.stringify(process.env.NODE_ENV) ?? "undefined" },
    // A style sheet has no bearing on a time.
    loader: { ".css": "empty" },
    // Every import runs, as it does unbundled.
    treeShaking: false,
    ignoreAnnotations: true,
    write: false,
    metafile: true,
    logLevel: "silent",
    plugins: [loadingAsWorkersDo(compiler.forModules, replaced, compiled)],
  }).catch((failure: BuildFailure) => {
    throw failure.errors ? explain(failure) : failure;
  });

  const inputs = Object.entries(metafile.inputs).map(([path, { imports }]) => ({ file: resolve(cwd, path), imports }));
  const modules = new Set(inputs.map(({ file }) => file).filter((file) => file !== PLUGIN_API && isFile(file)));
  const imports = inputs
    .flatMap(({ file: importer, imports: own }) =>
      own.map(({ path, original }) => ({ importer, specifier: original ?? path, file: resolve(cwd, path) })),
    )
    .filter(({ importer, file }) => modules.has(importer) && modules.has(file));

  const code = outputFiles[0]?.text as string;
  const edits = new MagicString(code);
  const program = parseJavaScript(code);
  if (program) restoreClassNames(edits, program, sourceFinder(code, cwd, modules, compiled));
  return { code: edits.toString(), trace: { modules: [...modules], imports, reads: [] } };
}
