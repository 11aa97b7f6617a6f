// The changed source files that no cell loads, built or not.

import { distinct } from "../../input/collections.ts";
import { isFile, isForCompiler } from "../../plugins/source-files.ts";
import type { Sides } from "../base/side.ts";
import { ownPath } from "../base/tree.ts";
import { isOutsideLibrary } from "../changes/benchmark-files.ts";
import { looksBuilt } from "../changes/build-output.ts";
import { changedFiles, differsIn, isSource } from "../changes/changed-sources.ts";
import { inSources } from "../changes/compare-loads.ts";
import type { Pair } from "../changes/pair.ts";

/** None is named where a build without a map may hold any of them. */
export function unloadedChanges(sides: Sides, pairs: Pair[]): string[] {
  const { base, head } = sides;
  const { compiler } = head.today.session;
  const modules = distinct(pairs.flatMap((pair) => pair.head?.trace?.modules ?? pair.head?.cell.strategy?.files ?? []));
  const defining = new Set(pairs.map((pair) => pair.head?.cell.strategy?.ref.file));
  const built = modules.filter(
    (file) => isForCompiler(file) && isFile(file) && !defining.has(file) && looksBuilt(head, file, modules),
  );
  if (built.some((file) => compiler.sourcesOf(file).length === 0)) return [];
  const rebuilt = inSources(pairs.flatMap(({ differences }) => differences)).map((difference) => difference.head);
  const loaded = new Set([
    ...compiler.withInlined(modules),
    ...built.flatMap((file) => compiler.sourcesOf(file)),
    ...rebuilt,
  ]);
  return changedFiles(sides)
    .filter((file) => isSource(file) && !loaded.has(file) && differsIn(compiler, head.tree, base.tree, file))
    .map((file) => ownPath(head.tree, file) as string)
    .filter((path) => !isOutsideLibrary(path));
}
