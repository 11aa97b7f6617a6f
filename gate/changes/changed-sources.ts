import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import { isFile, isForCompiler } from "../../plugins/source-files.ts";
import type { Side } from "../base/side.ts";
import { counterpart, type Tree } from "../base/tree.ts";

const IS_TEST =
  /(^|\/)(tests?|specs?|__\w+__|e2e|bench(marks?)?|examples?|fixtures?)\/|(^|[./-])(test|spec|bench)\.\w+$/;
const IS_TOOLING = /^(scripts|docs|website)\/|(^|\/)\.[^/]|\.(config|conf|stories)\.\w+$|(^|\/)(gulp|grunt)file\.\w+$/i;

/** Whether its path from the project's root shows it to be a test or a tool's file, which no build has in it. */
export function isOutsideLibrary(path: string): boolean {
  return IS_TEST.test(path) || IS_TOOLING.test(path);
}

/** The head's source files that differ from the base's commit. */
export function changedSources(base: Tree, head: Tree): string[] {
  return base
    .changesIn(head)
    .map((path) => [join(base.root, path), join(head.root, path)] as const)
    .filter(([, file]) => isForCompiler(file) && isFile(file) && !/\.d\.[cm]?ts$/.test(file))
    .filter(([old, file]) => !isFile(old) || !readFileSync(old).equals(readFileSync(file)))
    .map(([, file]) => file);
}

/** Whether the head's file is new, or differs from the base's in more than comments, formatting and types. */
export function hasNewCode(compiler: Compiler, base: Tree, head: Tree, file: string): boolean {
  const old = counterpart(head, base, file);
  return !isFile(old) || !compiler.haveSameCode(old, file);
}

/** The changed sources without the config, which chooses the cells and is no code of theirs. */
export function changedLibraryFiles(base: Side, head: Side): string[] {
  const { configFile } = head.today;
  return changedSources(base.tree, head.tree).filter((file) => file !== head.own(configFile ?? ""));
}
