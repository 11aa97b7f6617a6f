// Finds the changes in all the files that some cells load differently.

import { isAbsolute, join } from "node:path";
import { messageOf } from "../../input/input-error.ts";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import type { Omission } from "../../results/schema.ts";
import type { Sides } from "../base/side.ts";
import type { Difference } from "../changes/compare-loads.ts";
import { type ChangedFile, changedCode, type SideName } from "./changed-code.ts";

/** By path. */
export type Watched = Map<string, Record<SideName, ChangedFile>>;

/** A package's file counts only where both sides have it, and a file of the project only if it has changed. */
function isWorthWatching({ path, base, head }: Difference): boolean {
  const isKnown = path.startsWith("node_modules/") ? base !== undefined && head !== undefined : !isAbsolute(path);
  return isKnown && /\.[cm]?[jt]sx?$/.test(path);
}

export async function watchFiles(
  sides: Sides,
  compiler: Compiler,
  differences: Difference[],
): Promise<{ watched: Watched; omissions: Omission[] }> {
  const watched: Watched = new Map();
  const omissions: Omission[] = [];
  const byPath = new Map(differences.filter(isWorthWatching).map((difference) => [difference.path, difference]));
  let counters = 0;
  for (const [path, loaded] of byPath) {
    const fileOn = (side: SideName): string => loaded[side] ?? join(sides[side].tree.root, path);
    try {
      watched.set(path, await changedCode(compiler, { base: fileOn("base"), head: fileOn("head") }, () => counters++));
    } catch (error) {
      omissions.push({ what: `The changed lines of ${path}`, reason: messageOf(error) });
    }
  }
  return { watched, omissions };
}
