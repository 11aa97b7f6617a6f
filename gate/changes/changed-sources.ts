import { join } from "node:path";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import { isFile, isForCompiler } from "../../plugins/source-files.ts";
import { haveSameBytes } from "../base/paths.ts";
import type { Sides } from "../base/side.ts";
import { counterpart, type Tree } from "../base/tree.ts";

/** The head's files that differ from the base's, without the config, which chooses the cells and is no code of theirs. */
export function changedFiles({ base, head }: Sides): string[] {
  const config = head.own(head.today.configFile ?? "");
  return base.tree
    .changesIn(head.tree)
    .map((path) => join(head.tree.root, path))
    .filter((file) => isFile(file) && file !== config)
    .filter((file) => !haveSameBytes(counterpart(head.tree, base.tree, file), file));
}

export function isSource(file: string): boolean {
  return isForCompiler(file) && !/\.d\.[cm]?ts$/.test(file);
}

/** Whether a file of one tree is missing from the other, or differs there in more than comments, formatting and types. */
export function differsIn(compiler: Compiler, from: Tree, to: Tree, file: string): boolean {
  const other = counterpart(from, to, file);
  if (!isFile(other)) return true;
  return !haveSameBytes(other, file) && !(isForCompiler(file) && compiler.haveSameCode(other, file));
}
