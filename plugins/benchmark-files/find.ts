// Which of the files that some paths name may hold benchmarks. That is read from their code, so that no other is run.

import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { decodeText } from "../../input/decode-text.ts";
import type { Compiler } from "../compile/compiler.ts";
import { isForCompiler, isInstalled } from "../source-files.ts";
import { LIBRARIES } from "./listing.ts";

const IS_CODE = /(?<!\.d)\.([cm]?[jt]s|[jt]sx)$/;

const HAS_DEFAULT_EXPORT = /\bexport\s+default\b|\bas\s+default\b|\bmodule\.exports\s*=|\bexport\s*=/;

const textOf = (file: string): string => decodeText(readFileSync(file));

export interface Found {
  file: string;
  /** Its own path was given, and not a folder's or a glob. */
  isNamed: boolean;
}

export const isExclusion = (path: string): boolean => path.startsWith("!");

/** Undefined if nothing is at that path. */
export function filesAt(folder: string, given: string): Found[] | undefined {
  const whole = resolve(folder, given);
  if (existsSync(whole) && statSync(whole).isFile()) return [{ file: realpathSync.native(whole), isNamed: true }];
  const path = given.replaceAll("\\", "/");
  if (!existsSync(whole) && !isDynamicPattern(path)) return path === given ? undefined : filesAt(folder, path);
  const [cwd, pattern] = existsSync(whole) ? [whole, "**"] : [folder, path];
  return globSync(pattern, { cwd, absolute: true, ignore: ["**/node_modules/**"], followSymbolicLinks: false })
    .filter((file) => IS_CODE.test(file))
    .sort()
    .map((file) => ({ file: realpathSync.native(file), isNamed: false }));
}

/** `tasks` if it imports a benchmark library, itself or through the project's files, and `plugins` if it may export ours. */
export function contentOf(compiler: Compiler, file: string): "tasks" | "plugins" | undefined {
  if (!isForCompiler(file)) return undefined;
  const reached = [...compiler.withLazyImports([file])].filter((each) => isForCompiler(each) && !isInstalled(each));
  const imports = (each: string, name: string): boolean =>
    compiler.treeOf(each) === undefined
      ? new RegExp(`["']${name}["']`).test(textOf(each))
      : compiler.importsOf(each).some(({ specifier }) => specifier === name);
  // Tests import vitest too.
  const usesLibrary = (each: string): boolean =>
    LIBRARIES.some((name) => imports(each, name) && (name !== "vitest" || /\bbench\s*[(.,}]/.test(textOf(each))));
  if (reached.some(usesLibrary)) return "tasks";
  const mayBeOurs = /\bcreate\s*[:(]/.test(textOf(file)) || reached.some((each) => imports(each, "lookup-bench"));
  return HAS_DEFAULT_EXPORT.test(textOf(file)) && mayBeOurs ? "plugins" : undefined;
}

/** For a file that is given as a strategy. The usual one has a default export, and its imports need not be compiled to tell. */
export function mayRunTasks(compiler: Compiler, file: string): boolean {
  return !HAS_DEFAULT_EXPORT.test(textOf(file)) && contentOf(compiler, file) === "tasks";
}

/** The benchmark files in and below the folder of a file that can start processes. */
export function launchableBy(compiler: Compiler, file: string): string[] {
  if (!/["'](node:)?(child_process|worker_threads|execa|tinyexec|zx|cross-spawn)["']/.test(textOf(file))) return [];
  const near = (filesAt(dirname(file), ".") ?? []).map((found) => found.file);
  return near.filter((each) => contentOf(compiler, each) === "tasks");
}
