// Runs in a worker. The runtime's own loader finds, links and runs every module, and we only hand it compiled text.

import { readFileSync } from "node:fs";
import Module from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { fileOfUrl } from "../../input/file-url.ts";
import type { Compiled } from "../compiled.ts";
import { completePath, isForCompiler, isInstalled, sourceOfOutput } from "../source-files.ts";
import { urlFor } from "./copies.ts";
import { hookImports } from "./import-hooks.ts";
import type { Tracer } from "./tracer.ts";
import { requireWrapped, wrappedNames, wrappedUrl, wrappingSource } from "./wrap-packages.ts";

export interface LoaderSettings {
  compiled: (file: string) => Compiled;
  /** What a plugin gets when it imports "lookup-bench", without the extension: there is a .js and a .cjs. */
  pluginApi: string;
  /** What to load in place of some files, installed ones included. */
  replaced?: Record<string, Compiled>;
  /** A file that is run as a script. It is `require.main`, and the packages that are wrapped apply. */
  main?: string;
  tracer?: Tracer;
  noteImport?: (importer: string | undefined, file: string | undefined) => void;
}

type CommonJsModule = { filename?: string; _compile: (code: string, file: string, format: string) => void };
type FindFile = (request: string, parent: CommonJsModule | undefined, ...rest: unknown[]) => string;

const commonJs = Module as unknown as {
  _extensions: Record<string, (module: CommonJsModule, file: string) => void>;
  _resolveFilename: FindFile;
  _load: (...args: Parameters<FindFile>) => unknown;
};

interface BunBuilder {
  module: (name: string, load: () => object) => void;
  onLoad: (options: { filter: RegExp }, load: (request: { path: string }) => object) => void;
}

const { Bun } = globalThis as {
  Bun?: {
    plugin: (plugin: { name: string; setup: (builder: BunBuilder) => void }) => void;
    resolveSync: (specifier: string, folder: string) => string;
  };
};

/** Undefined for a file that is the runtime's business alone. */
function compiledOf({ compiled, replaced }: LoaderSettings, file: string): Compiled | undefined {
  return replaced?.[file] ?? (isForCompiler(file) ? compiled(file) : undefined);
}

function hookRequire(settings: LoaderSettings): void {
  const { pluginApi, tracer } = settings;
  const { _resolveFilename: findFile, _load: load, _extensions: extensions } = commonJs;
  const loadScript = extensions[".js"] as (typeof extensions)[string];
  for (const extension of [".js", ".ts", ".tsx", ".jsx", ".cts", ".mts", ".cjs", ".mjs"]) {
    const native = extensions[extension] ?? loadScript;
    const value: typeof native = (module, file) => {
      if (file === settings.main) Object.assign(process, { mainModule: module });
      const { code, format } = compiledOf(settings, file) ?? {};
      if (code === undefined) native(module, file);
      else module._compile(code, file, format as string);
    };
    // Only those that are listed are tried on a path without an extension, where Node does not try the last four.
    Object.defineProperty(extensions, extension, { value, writable: true, enumerable: !/^\.[cm]/.test(extension) });
  }
  commonJs._resolveFilename = (request, parent, ...rest) => {
    if (request === "lookup-bench") return `${pluginApi}.cjs`;
    try {
      return findFile.call(Module, request, parent, ...rest);
    } catch (error) {
      // A computed specifier may name what `tsc` would make of a source.
      const source =
        parent?.filename &&
        (request.startsWith(".") || isAbsolute(request)) &&
        sourceOfOutput(resolve(dirname(parent.filename), request));
      if (source) return source;
      tracer?.missed(request);
      throw error;
    }
  };
  if (tracer === undefined && settings.main === undefined) return;
  commonJs._load = (request, parent, ...rest) => {
    const fileOf = (): string => commonJs._resolveFilename(request, parent);
    const exports = requireWrapped(request, fileOf, () => load.call(Module, request, parent, ...rest));
    if (parent?.filename) tracer?.imported(parent.filename, request, fileOf());
    return exports;
  };
}

function hookImport(settings: LoaderSettings): void {
  const { pluginApi, tracer, noteImport } = settings;
  const compiledAt = (url: string): Compiled | undefined => {
    const file = fileOfUrl(url);
    return file === undefined ? undefined : compiledOf(settings, file);
  };
  hookImports({
    resolve(specifier, parentUrl, next) {
      if (specifier === "lookup-bench") return next(urlFor(parentUrl, pathToFileURL(`${pluginApi}.js`).href));
      const importer = fileOfUrl(parentUrl);
      let resolved: ReturnType<typeof next>;
      try {
        resolved = next(specifier);
      } catch (error) {
        // A computed specifier, or a package's `exports`, may name what `tsc` would make of a source.
        const missing = fileOfUrl((error as { url?: string }).url?.toString());
        const source = missing && !isInstalled(missing) ? completePath(missing) : undefined;
        if (source === undefined) {
          tracer?.missed(specifier);
          throw error;
        }
        resolved = next(pathToFileURL(source).href);
      }
      const file = fileOfUrl(resolved.url);
      if (importer && file) tracer?.imported(importer, specifier, file);
      noteImport?.(importer, file);
      return { ...resolved, url: wrappedUrl(specifier, urlFor(parentUrl, resolved.url)) };
    },
    load(url) {
      const wrapping = wrappingSource(url);
      if (wrapping !== undefined) return wrapping;
      const found = compiledAt(url);
      return found?.format === "module" ? found.code : found?.facade;
    },
    loadRequired(url) {
      // Once there is a hook, Deno runs JSON as if it were code.
      if (process.versions.deno && url.endsWith(".json")) {
        const text = readFileSync(new URL(url), "utf8").replace(/^\ufeff/, "");
        return { format: "commonjs", source: `module.exports = JSON.parse(${JSON.stringify(text)});` };
      }
      const found = compiledAt(url);
      return found?.code === undefined ? undefined : { format: found.format, source: found.code };
    },
  });
}

/** Bun asks no hook about a package, so each is looked for from the script. */
function wrapOnBun(builder: BunBuilder, main: string): void {
  for (const name of wrappedNames()) {
    let file: string;
    try {
      file = Bun?.resolveSync(name, dirname(main)) as string;
    } catch {
      continue;
    }
    builder.module(name, () => {
      const exports = requireWrapped(
        name,
        () => file,
        () => require(file),
      );
      return { loader: "object", exports: typeof exports === "function" ? { ...exports, default: exports } : exports };
    });
  }
}

/** Bun finds and runs all JavaScript that we accept. It gets only TypeScript from us, so that the right tsconfig applies. */
function hookBun(settings: LoaderSettings): void {
  const { pluginApi, replaced = {} } = settings;
  const scripts = Object.keys(replaced).filter((file) => !/\.(m?ts|tsx)$/.test(file));
  Bun?.plugin({
    name: "lookup-bench",
    setup(builder): void {
      builder.module("lookup-bench", () => ({ loader: "object", exports: require(`${pluginApi}.cjs`) }));
      if (settings.main) wrapOnBun(builder, settings.main);
      builder.onLoad({ filter: /\.(m?ts|tsx)$/ }, ({ path }) => {
        const { code, format } = compiledOf(settings, path) as Compiled;
        const wrapped = `const module={exports:{}},{exports}=module;${code};export default module.exports`;
        return { loader: "js", contents: format === "module" ? code : wrapped };
      });
      for (const file of scripts) {
        const filter = new RegExp(`^${file.replace(/[^\w/ -]/g, "\\$&")}$`);
        builder.onLoad({ filter }, () => ({ loader: "js", contents: replaced[file]?.code }));
      }
    },
  });
}

export function installLoader(settings: LoaderSettings): void {
  if (Bun) {
    hookBun(settings);
    return;
  }
  hookRequire(settings);
  hookImport(settings);
}
