import { distinct } from "../../input/collections.ts";
import { ownPath } from "../base/tree.ts";
import { changedSources } from "./changed-sources.ts";
import type { Sides } from "./match-sides.ts";
import type { Pair } from "./pair.ts";

/** Changed source files that no cell loads, built or not, by their paths in the project. A base that is a folder has no list of changes. */
export function unloadedChanges({ base, head }: Sides, pairs: Pair[]): string[] {
  const modules = distinct(pairs.flatMap((pair) => pair.head?.trace?.modules ?? pair.head?.cell.strategy?.files ?? []));
  const loaded = new Set([...modules, ...modules.flatMap((file) => head.today.session.compiler.sourcesOf(file))]);
  return changedSources(base.today.tree.root, base.tree, head.tree)
    .filter((file) => !loaded.has(file) && file !== head.own(base.today.configFile ?? ""))
    .flatMap((file) => ownPath(head.tree, file) ?? []);
}
