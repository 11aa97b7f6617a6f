import { writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { type BuildFailure, build, type Metafile, type Plugin } from "esbuild";
import { InputError } from "../input/input-error.ts";
import { compileSources } from "./compile-sources.ts";
import type { PluginRef } from "./plugin-ref.ts";
import { type OlderTree, resolveImports } from "./resolve-imports.ts";

/** The modules of one bundle, by the name that it exports each under. */
export type Entry = Record<string, PluginRef>;

interface BundleSettings {
  cwd: string;
  pluginApi: string;
  signal: AbortSignal;
  scratchPath: (suffix: string) => string;
}

export interface Bundle {
  file: string;
  /** Without comments or paths, so that equal code is equal text. */
  code: string;
  /** The source files in it, each with the source files that it imports. */
  sources: Map<string, string[]>;
}

// Lets bundled CommonJS call `require`.
const BANNER =
  'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);';

function entrySource(entry: Entry): string {
  return Object.entries(entry)
    .flatMap(([role, { file, argument }]) => [
      `export * as ${role} from ${JSON.stringify(file)};`,
      ...(argument ? [`export * as ${role}Argument from ${JSON.stringify(argument.specifier)};`] : []),
    ])
    .join("\n");
}

function entryModules(entries: Entry[], cwd: string): Plugin {
  return {
    name: "entries",
    setup(bundler): void {
      bundler.onResolve({ filter: /^entry:/ }, ({ path }) => ({
        path: path.slice("entry:".length),
        namespace: "entry",
      }));
      bundler.onLoad({ filter: /.*/, namespace: "entry" }, ({ path }) => ({
        contents: entrySource(entries[Number(path)] as Entry),
        resolveDir: cwd,
      }));
    },
  };
}

function explain({ errors }: BuildFailure, cwd: string, older?: OlderTree): InputError {
  const { text, location } = errors[0] ?? { text: "unknown error", location: null };
  const remedy = text.startsWith("Could not resolve") ? "Check the path, or install the package." : "Correct the file.";
  if (location === null || location.file.startsWith("entry:")) return new InputError(`${text}. ${remedy}`);
  const file = resolve(cwd, location.file);
  const shown = relative(cwd, older ? older.toWorkingTree(file) : file);
  return new InputError(`${shown}:${location.line}:${location.column + 1}: ${text}. ${remedy}`);
}

function sourcesOf(entry: string, { inputs }: Metafile, cwd: string): Map<string, string[]> {
  const sources = new Map<string, string[]>();
  const importsOf = (input: string): string[] =>
    (inputs[input]?.imports ?? [])
      .filter(({ external, path }) => !external && !path.startsWith("installed:"))
      .map(({ path }) => path);
  const reached = new Set(importsOf(entry));
  for (const input of reached) {
    const imports = importsOf(input);
    for (const path of imports) reached.add(path);
    sources.set(
      resolve(cwd, input),
      imports.map((path) => resolve(cwd, path)),
    );
  }
  return sources;
}

/** One bundle per entry. Plugins in one bundle share the modules that they both import, as in the user's program. */
export async function bundleAll(session: BundleSettings, entries: Entry[], older?: OlderTree): Promise<Bundle[]> {
  if (entries.length === 0) return [];
  const { cwd } = session;
  const files = entries.map(() => session.scratchPath(".mjs"));
  const { outputFiles, metafile } = await build({
    entryPoints: files.map((file, index) => ({ in: `entry:${index}`, out: file.slice(0, -".mjs".length) })),
    outdir: resolve(files[0] as string, ".."),
    outExtension: { ".js": ".mjs" },
    absWorkingDir: cwd,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    // Pick a package's files as Node does, without the bundlers' "module" condition.
    conditions: [],
    minifyWhitespace: true,
    legalComments: "none",
    banner: { js: BANNER },
    write: false,
    metafile: true,
    logLevel: "silent",
    plugins: [entryModules(entries, cwd), resolveImports(session.pluginApi, older), compileSources()],
  }).catch((failure: BuildFailure) => {
    session.signal.throwIfAborted();
    throw failure.errors ? explain(failure, cwd, older) : failure;
  });
  const texts = new Map(outputFiles.map(({ path, text }) => [path, text]));
  return files.map((file, index) => {
    const code = texts.get(file) as string;
    writeFileSync(file, code);
    return { file, code, sources: sourcesOf(`entry:${index}`, metafile, cwd) };
  });
}
