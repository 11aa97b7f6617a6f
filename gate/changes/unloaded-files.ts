import { distinct } from "../../input/collections.ts";
import { ownPath } from "../base/tree.ts";
import { changedSources } from "./changed-sources.ts";
import { inSources } from "./compare-loads.ts";
import type { Sides } from "./match-sides.ts";
import type { Pair } from "./pair.ts";

/** Changed source files that no cell loads, built or not, by their paths in the project. A base that is a folder has no list of changes. */
export function unloadedChanges({ base, head }: Sides, pairs: Pair[]): string[] {
  const modules = distinct(pairs.flatMap((pair) => pair.head?.trace?.modules ?? pair.head?.cell.strategy?.files ?? []));
  // A source counts only if its output has changed with it. Otherwise the build may be stale.
  const rebuilt = inSources(pairs.flatMap(({ differences }) => differences)).map((difference) => difference.head);
  const loaded = new Set([...head.today.session.compiler.withInlined(modules), ...rebuilt]);
  return changedSources(base.today.tree.root, base.tree, head.tree)
    .filter((file) => !loaded.has(file) && file !== head.own(base.today.configFile ?? ""))
    .flatMap((file) => ownPath(head.tree, file) ?? []);
}
