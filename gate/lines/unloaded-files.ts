// The changed source files that no cell loads, built or not.

import { statSync } from "node:fs";
import { distinct } from "../../input/collections.ts";
import { isFile } from "../../plugins/source-files.ts";
import type { ChangedLines } from "../../results/schema.ts";
import { counterpart, ownPath } from "../base/tree.ts";
import { changedLibraryFiles, hasNewCode, isOutsideLibrary } from "../changes/changed-sources.ts";
import { inSources } from "../changes/compare-loads.ts";
import type { Sides } from "../changes/match-sides.ts";
import type { Pair } from "../changes/pair.ts";

const IS_IN_BUILD_FOLDER = /(^|\/)(dist|build|out)\//;

/** A base that is a folder has no list of changes. */
export function unloadedChanges({ base, head }: Sides, pairs: Pair[]): Pick<ChangedLines, "unloaded" | "loadsBuild"> {
  const { session, tree, isIgnored } = head.today;
  const modules = distinct(pairs.flatMap((pair) => pair.head?.trace?.modules ?? pair.head?.cell.strategy?.files ?? []));
  const own = modules.filter((file) => ownPath(head.tree, file) && isFile(file));
  const ignored = own.filter((file) => isIgnored(counterpart(head.tree, tree, file)));
  const loadsBuild =
    ignored.length > 0 ||
    own.some(
      (file) =>
        IS_IN_BUILD_FOLDER.test(ownPath(head.tree, file) as string) || session.compiler.sourcesOf(file).length > 0,
    );
  // A source that is older than the build is in it, if it belongs there. A checkout's own files have no telling times.
  const builtAt = Math.max(0, ...ignored.map((file) => statSync(file).mtimeMs));
  const rebuilt = inSources(pairs.flatMap(({ differences }) => differences)).map((difference) => difference.head);
  const loaded = new Set([...session.compiler.withInlined(modules), ...rebuilt]);
  const unloaded = changedLibraryFiles(base, head)
    .filter((file) => !loaded.has(file))
    .filter((file) => statSync(file).mtimeMs >= builtAt && !isOutsideLibrary(ownPath(head.tree, file) ?? ""))
    .filter((file) => hasNewCode(session.compiler, base.tree, head.tree, file))
    .flatMap((file) => ownPath(head.tree, file) ?? []);
  return { unloaded, ...(loadsBuild && { loadsBuild }) };
}
