// The changed sources that a cell has not been seen to load, and yet may. Such a cell must not pass for unchanged.

import type { CellMeasurement } from "../../adapters/cells.ts";
import { ifFile } from "../../plugins/source-files.ts";
import type { Side } from "../base/side.ts";
import { counterpart, ownPath } from "../base/tree.ts";
import { changedLibraryFiles, hasNewCode, isOutsideLibrary } from "./changed-sources.ts";
import type { Difference } from "./compare-loads.ts";

/** They are those that its code imports lazily, or any of the library's if it starts a thread or a process. */
export function unseenLoadFinder(base: Side, head: Side): (cell: CellMeasurement, seen: Difference[]) => Difference[] {
  const { compiler } = head.today.session;
  let changed: string[] | undefined;

  const differenceFor = (file: string): Difference => ({
    path: ownPath(head.tree, file) as string,
    base: ifFile(counterpart(head.tree, base.tree, file)),
    head: file,
    isUnseen: true,
  });
  return ({ trace, behaviour: { startsOtherCode } }, seen) => {
    const modules = trace?.modules ?? [];
    changed ??= changedLibraryFiles(base, head);
    const loaded = new Set(modules);
    const unloaded = changed.filter((file) => !loaded.has(file));
    if (unloaded.length === 0) return [];
    const lazy = compiler.withLazyImports(modules.filter((file) => ownPath(head.tree, file)));
    return unloaded
      .map(differenceFor)
      .filter(({ path }) => !seen.some((difference) => difference.path === path))
      .filter(({ path, head: file }) => lazy.has(file as string) || (startsOtherCode && !isOutsideLibrary(path)))
      .filter(({ head: file }) => hasNewCode(compiler, base.tree, head.tree, file as string));
  };
}
