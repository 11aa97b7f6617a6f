// Which of the files that a strategy or an operation loads are the benchmark, and which the library that it measures.

import { basename, dirname, join } from "node:path";
import { isFile, isForCompiler } from "../../plugins/source-files.ts";
import type { Trace } from "../../plugins/trace.ts";
import { pathWithin } from "../base/paths.ts";
import { ownPath, type Tree } from "../base/tree.ts";

const IS_TEST =
  /(^|\/)(tests?|specs?|__\w+__|e2e|perf(ormance)?|bench(es|marks?)?|examples?|fixtures?)\/|(^|[./-])(test|spec|bench)\.\w+$/;
const IS_TOOLING = /^(scripts|docs|website)\/|(^|\/)\.[^/]|\.(config|conf|stories)\.\w+$|(^|\/)(gulp|grunt)file\.\w+$/i;
const IS_IN_LIBRARY_FOLDER = /(^|\/)(src|source|lib|dist|build)\//;
const IS_NAMED_AS_INPUT = /fixture|sample|input|data|helper|setup|mock|bench/i;

/** Whether its path from the project's root shows it to be a test or a tool's file, which no build has in it. */
export function isOutsideLibrary(path: string): boolean {
  return IS_TEST.test(path) || IS_TOOLING.test(path);
}

export function filesOf({ modules, reads }: Trace): string[] {
  return [...modules, ...reads.filter(({ what }) => what === "content").map(({ path }) => path)];
}

/** `entry` defines the benchmark. The others are the helpers and fixtures beside it, or among the tests. */
export function benchmarkFilesOf(tree: Tree, entry: string, trace: Trace): Set<string> {
  const own = filesOf(trace).filter((file) => ownPath(tree, file));
  const pathOf = (file: string): string => ownPath(tree, file) ?? "";
  const folder = dirname(entry);
  const isBeside = (file: string): boolean => pathWithin(folder, file) !== undefined;
  // The library is then somewhere else.
  const hasOwnFolder =
    !own.every(isBeside) && !IS_IN_LIBRARY_FOLDER.test(pathOf(entry)) && !isFile(join(folder, "package.json"));
  const sure = new Set([
    entry,
    ...own.filter((file) => IS_TEST.test(pathOf(file)) || (hasOwnFolder && isBeside(file))),
  ]);
  const isInput = (file: string): boolean =>
    isBeside(file) &&
    !IS_IN_LIBRARY_FOLDER.test(pathWithin(folder, file) as string) &&
    (!isForCompiler(file) || IS_NAMED_AS_INPUT.test(basename(file))) &&
    trace.imports.every((link) => link.file !== file || sure.has(link.importer));
  return new Set([...sure, ...own.filter(isInput)]);
}
