import type { Node, Program } from "acorn";
import { fullAncestor } from "acorn-walk";
import type MagicString from "magic-string";
import { startEsbuild } from "./esbuild.ts";
import { addAtTop, parseJavaScript } from "./syntax.ts";

const MARK = "__unbound_";
const MODULE = 'import*as __module from"node:module";';
const URLS = 'import*as __url from"node:url";';
const PATHS = 'import*as __path from"node:path";';

const DEFINITIONS: Record<string, { imports: string[]; value: string }> = {
  require: { imports: [MODULE], value: "__module.createRequire(import.meta.url)" },
  __filename: { imports: [URLS], value: "__url.fileURLToPath(import.meta.url)" },
  __dirname: { imports: [URLS, PATHS], value: "__path.dirname(__url.fileURLToPath(import.meta.url))" },
};

const isGuard = (node: Node & { operator?: string }): boolean => node.operator === "typeof";

/**
 * Gives an ES module the `require`, `__dirname` and `__filename` that it relies on. One that asks with `typeof`, or
 * uses a name only inside a `try`, runs in Node as it is, and must take the same branch here.
 */
export async function supplyCommonJsNames(edits: MagicString, program: Program): Promise<void> {
  const mentioned = Object.keys(DEFINITIONS).filter((name) => new RegExp(`\\b${name}\\b`).test(edits.original));
  if (mentioned.length === 0) return;
  // esbuild replaces a name only where nothing declares it.
  const { transform } = await startEsbuild();
  const { code } = await transform(edits.original, {
    define: Object.fromEntries(mentioned.map((name) => [name, MARK + name])),
  });
  const used = new Set<string>();
  const askedAbout = new Set<string>();
  fullAncestor(parseJavaScript(code) as Program, (node, _state, ancestors) => {
    if (node.type !== "Identifier" || !node.name.startsWith(MARK)) return;
    if (isGuard(ancestors.at(-2) as Node)) askedAbout.add(node.name);
    else if (
      !ancestors.some(
        (above, index) => above.type === "TryStatement" && above.handler && above.block === ancestors[index + 1],
      )
    )
      used.add(node.name);
  });
  const needed = Object.entries(DEFINITIONS).filter(([name]) => used.has(MARK + name) && !askedAbout.has(MARK + name));
  const imports = new Set(needed.flatMap(([, definition]) => definition.imports));
  addAtTop(edits, program, [...imports, ...needed.map(([name, { value }]) => `var ${name}=${value};`)].join(""));
}
