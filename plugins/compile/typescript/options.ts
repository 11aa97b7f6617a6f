// The options under which a file is compiled: its tsconfig's, with only what it takes to run the result.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { decodeText } from "../../../input/decode-text.ts";
import { InputError } from "../../../input/input-error.ts";
import type { Format } from "../../compiled.ts";
import { declaredFormat, isTypeScript } from "../../source-files.ts";
import type { Tsconfig } from "../tsconfig.ts";
import { projectTypeScriptMajor } from "./project-version.ts";

/** As a tsconfig spells them. */
export type Options = Record<string, unknown>;

const IS_PLUGIN = /\bfrom\s*["']lookup-bench["']/;
const FIRST_MAJOR_WITH_NEW_DEFAULTS = 6;
// Under `esnext`, decorators and `using` stay as they are written, and no runtime that we support has both.
const NEWEST_TARGET = "es2025";

// One file's code and its map, whatever the project's own build writes. Types are looked up, and never checked.
const FOR_ONE_FILE: Options = {
  noCheck: true,
  noEmit: false,
  noEmitOnError: false,
  emitDeclarationOnly: false,
  declaration: false,
  declarationMap: false,
  composite: false,
  incremental: false,
  traceResolution: false,
  sourceMap: true,
  inlineSourceMap: false,
  inlineSources: false,
  emitBOM: false,
  newLine: "lf",
  importHelpers: false,
  noEmitHelpers: false,
  rewriteRelativeImportExtensions: false,
  outFile: undefined,
  outDir: undefined,
  rootDir: undefined,
  // Aliases are followed by `aliasesOf`, as they are when the code runs.
  paths: undefined,
  baseUrl: undefined,
};

// With room for the values of later versions.
const VALUES = {
  module: /^(none|commonjs|amd|umd|system|preserve|node(\d+|next)|es(6|\d{4}|next))$/,
  target: /^(latest|es([356]|\d{4}|next))$/,
};

/** The default would take the place of such a value, and change what is timed. */
function refuseUnknownValues({ path, options }: Tsconfig): void {
  for (const name of ["module", "target"] as const) {
    if (options[name] && !VALUES[name].test(options[name]))
      throw new InputError(`${path}: TypeScript has no ${name} "${options[name]}". Correct it.`);
  }
}

function withVersionDefaults({ path, options }: Tsconfig): Options {
  const major = path === undefined ? undefined : projectTypeScriptMajor(dirname(path));
  if (major === undefined || major >= FIRST_MAJOR_WITH_NEW_DEFAULTS) return { ...options };
  const { strict = false, target = "es5" } = options;
  return {
    strict,
    alwaysStrict: strict,
    esModuleInterop: false,
    target,
    module: /^es[35]$/.test(target) ? "commonjs" : "es2015",
    types: ["*"],
    ...options,
  };
}

function targetOf(given: unknown, isBuiltByTsc: boolean): string {
  if (given === "es3" || given === "es5") return isBuiltByTsc ? "es5" : "es2015";
  const target = String(given).replace(/^es6$/, "es2015");
  return /^es\d{4}$/.test(target) && target < NEWEST_TARGET ? target : NEWEST_TARGET;
}

function formatOf(file: string, module: unknown): Format {
  if (declaredFormat(file) === "module" || !isTypeScript(file)) return "module";
  return file.endsWith(".cts") || /^(commonjs|node|umd)/.test(String(module)) ? "commonjs" : "module";
}

function moduleOptions(format: Format, { module }: Options): Options {
  if (format === "module") return { module: "preserve", moduleResolution: "bundler" };
  // These keep `import()`, where `commonjs` turns it into `require`.
  return /^node/.test(String(module)) ? {} : { module: "commonjs", moduleResolution: "bundler" };
}

/** `asModule` asks for an ES module even where `tsc` would write CommonJS. */
export function optionsFor(file: string, tsconfig: Tsconfig, asModule: boolean): { format: Format; options: Options } {
  refuseUnknownValues(tsconfig);
  const own = withVersionDefaults(tsconfig);
  const isIncluded = tsconfig.includes(file) && !IS_PLUGIN.test(decodeText(readFileSync(file)));
  // A benchmark among the sources was not written for ES5, and neither was code that another tool builds.
  const isBuiltByTsc = isIncluded && !own.noEmit && !own.emitDeclarationOnly;
  const target = targetOf(isBuiltByTsc ? own.target : tsconfig.options.target, isBuiltByTsc);
  const format = asModule ? "module" : formatOf(file, isBuiltByTsc ? own.module : tsconfig.options.module);
  const options = {
    ...own,
    ...FOR_ONE_FILE,
    ...moduleOptions(format, own),
    target,
    esModuleInterop: isBuiltByTsc ? own.esModuleInterop : tsconfig.options.esModuleInterop,
    // A runtime cannot run JSX that is preserved.
    jsx: String(own.jsx ?? "react").replace(/preserve|react-native/, "react"),
    ...(!isTypeScript(file) && { allowJs: true }),
    // Files that share no tsconfig share no global names.
    ...(tsconfig.path === undefined && { moduleDetection: "force" }),
    // Only metadata names the types of the standard library, which is slow to read.
    ...(!own.emitDecoratorMetadata && { noLib: true, lib: undefined, types: tsconfig.options.types ?? [] }),
  };
  return { format, options };
}
