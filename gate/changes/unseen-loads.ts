// The changed files that a cell has not been seen to load, and yet may. Such a cell must not pass for unchanged.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { CellMeasurement } from "../../adapters/cells.ts";
import { memoize } from "../../input/collections.ts";
import { ifFile, isFile, isForCompiler } from "../../plugins/source-files.ts";
import type { Trace } from "../../plugins/trace.ts";
import type { Sides } from "../base/side.ts";
import { counterpart, ownPath } from "../base/tree.ts";
import { isLocalSetting } from "../base/working-tree.ts";
import { filesOf, isOutsideLibrary } from "./benchmark-files.ts";
import { changedFiles, differsIn, isSource } from "./changed-sources.ts";
import type { Difference } from "./compare-loads.ts";

/**
 * They are the sources that its code imports lazily, or any of the library's if it starts a thread or a process. They are
 * also the data files that its code names, since a database or the runtime itself may read those unseen.
 */
export function unseenLoadFinder(sides: Sides): (cell: CellMeasurement, seen: Difference[]) => Difference[] {
  const { base, head } = sides;
  const { compiler } = head.today.session;
  const textOf = memoize((file: string) => readFileSync(file, "utf8"));
  let changed: string[] | undefined;

  const differenceFor = (file: string): Difference => ({
    path: ownPath(head.tree, file) as string,
    base: ifFile(counterpart(head.tree, base.tree, file)),
    head: file,
    isUnseen: true,
  });
  return ({ trace, behaviour: { startsOtherCode }, benchmark }, seen) => {
    changed ??= changedFiles(sides);
    const loaded = new Set(filesOf(trace as Trace));
    const unloaded = changed.filter((file) => !loaded.has(file));
    if (unloaded.length === 0) return [];
    const lazy = compiler.withLazyImports((trace as Trace).modules.filter((file) => ownPath(head.tree, file)));
    const isNamed = (file: string): boolean =>
      [...lazy].some(
        (module) =>
          isFile(module) && new RegExp(`["'\`/]${basename(file).replace(/\W/g, "\\$&")}["'\`]`).test(textOf(module)),
      );
    const mayLoad = (file: string): boolean => {
      if (lazy.has(file)) return true;
      if (isForCompiler(file))
        return isSource(file) && startsOtherCode === true && !isOutsideLibrary(ownPath(head.tree, file) as string);
      return isNamed(file) || (benchmark.runtime.kind === "bun" && isLocalSetting(file));
    };
    return unloaded
      .filter((file) => mayLoad(file) && differsIn(compiler, head.tree, base.tree, file))
      .map(differenceFor)
      .filter(({ path }) => !seen.some((difference) => difference.path === path));
  };
}
