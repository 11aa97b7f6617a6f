// Which functions of the library a change has rewritten, for a benchmark that cannot run on the base to show it.

import type { AnyNode, Program } from "acorn";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import { childrenOf, treeNumberer } from "../../plugins/compile/syntax-tree.ts";

function nameOf(node: AnyNode): string | undefined {
  const { id, key, left, init, value, right } = Object.fromEntries(childrenOf(node));
  const isFunction = (init ?? value ?? right ?? node).type.includes("Function");
  const name = id ?? key ?? (left?.type === "MemberExpression" ? left.property : undefined);
  return isFunction && name?.type === "Identifier" ? name.name : undefined;
}

function functionsIn(program: Program | undefined): [name: string, node: AnyNode][] {
  const found: [string, AnyNode][] = [];
  const pending: AnyNode[] = program ? [program] : [];
  for (const node of pending) {
    const name = nameOf(node);
    if (name !== undefined) found.push([name, node]);
    for (const [, child] of childrenOf(node)) pending.push(child);
  }
  return found;
}

/** Those that both versions of a file have. */
export function rewrittenFunctions(compiler: Compiler, before: string, after: string): string[] {
  const numberOf = treeNumberer();
  const old = functionsIn(compiler.treeOf(before));
  return functionsIn(compiler.treeOf(after)).flatMap(([name, node]) => {
    const namesakes = old.filter(([oldName]) => oldName === name);
    return namesakes.length > 0 && namesakes.every(([, each]) => numberOf(each) !== numberOf(node)) ? [name] : [];
  });
}
