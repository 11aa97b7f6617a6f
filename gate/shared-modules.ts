// A strategy and a scenario may import the same module, such as a registry that classes add themselves to.
// On the base's side they must get one copy of it too, or the old strategy would read a registry that nothing filled.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import type { PlannedCell } from "../harness/plan.ts";
import type { Session } from "../harness/session.ts";
import { distinct } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { bundleAll } from "../plugins/bundle.ts";
import type { PluginRef } from "../plugins/plugin-ref.ts";
import type { BaseTree } from "./base-tree.ts";

/** `files` and whatever imports them, however indirectly. */
function withImporters(files: string[], imports: Map<string, string[]>): Set<string> {
  const reached = new Set(files);
  for (const file of reached) {
    for (const [importer, imported] of imports) if (imported.includes(file)) reached.add(importer);
  }
  return reached;
}

async function builds(session: Session, tree: BaseTree, plugins: { ref: PluginRef }[]): Promise<boolean> {
  const entries = plugins.map(({ ref }) => ({ plugin: ref }));
  try {
    await bundleAll(session, entries, tree);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Gives the base's side the base's copy of each such module, as far as it can. Returns the warnings. */
export async function shareModules(session: Session, tree: BaseTree, baseCells: PlannedCell[]): Promise<string[]> {
  const imports = new Map(baseCells.flatMap(({ strategy }) => [...(strategy?.bundle.sources ?? [])]));
  const plugins = distinct(baseCells.flatMap(({ question, scenario }) => [question, scenario]));
  const common = distinct(plugins.flatMap(({ bundle }) => [...bundle.sources.keys()]))
    .map((file) => tree.toBase(file))
    .filter((file) => tree.contains(file) && imports.has(file));
  const changed = common.filter((file) => !readFileSync(file).equals(readFileSync(tree.toWorkingTree(file))));

  // The scenarios and questions themselves are always today's.
  let split = new Set(changed.filter((file) => plugins.some(({ ref }) => ref.file === tree.toWorkingTree(file))));
  tree.share(common.filter((file) => !split.has(file)));
  if (changed.length > split.size && !(await builds(session, tree, plugins))) {
    split = withImporters(changed, imports);
    tree.share(common.filter((file) => !split.has(file)));
  }

  const names = changed.map((file) => ({ file, name: relative(session.cwd, tree.toWorkingTree(file)) }));
  const list = (isSplit: boolean): string =>
    names.flatMap(({ file, name }) => (split.has(file) === isSplit ? [name] : [])).join(", ");
  return [
    list(false) &&
      `Strategies and scenarios both import ${list(false)}, so each side's scenarios ran on that side's version. Any change to the classes there counts in the verdict.`,
    list(true) &&
      `Today's scenarios need today's ${list(true)}, so the base's strategies ran on a separate copy. If the two share state there, the base's times are wrong: compare two runs instead.`,
  ].filter((warning) => warning !== "");
}
