// The Stack Overflow post that the project re-runs.

import { groupBy } from "../../input/collections.ts";
import type { CellId, Results } from "../../results/schema.ts";
import { type Grid, gridsOf, seriesOf } from "../grid.ts";

export const POST_SOURCE =
  "The post is Richard Hu's Stack Overflow question of February 2022. It timed Java on Android.";
export const POST_CREDIT = `${POST_SOURCE} Holger's answer to it makes the claims that are tested here.`;
export const POST_QUESTION = "declaring-class";
export const POST_SCENARIO = "empty-chain";
export const VERSION_1 = "exception-driven";
export const VERSION_2 = "linear-scan";
export const POST_LOOKUPS = 10_000;

/** Milliseconds for versions 1 and 2, by depth. */
export const POST_MILLISECONDS = new Map<number, [number, number]>([
  [1, [1168, 1632]],
  [2, [2599, 1397]],
  [3, [3495, 1680]],
  [4, [4908, 1559]],
]);

export function isInPostTable({ question, scenario, strategy, depth }: CellId): boolean {
  const isVersion = strategy === VERSION_1 || strategy === VERSION_2;
  return question === POST_QUESTION && scenario === POST_SCENARIO && isVersion && POST_MILLISECONDS.has(depth ?? 0);
}

/** One for each runtime, if the run is about the post: it times both versions on the post's classes, and nobody's own code. */
export function postGrids(results: Results): Grid[] {
  const hasBoth = (grid: Grid): boolean =>
    [VERSION_1, VERSION_2].every((version) =>
      seriesOf(grid, version).some(({ depth }) => POST_MILLISECONDS.has(depth ?? 0)),
    );
  const grids = gridsOf(results).filter(
    (grid) => grid.question === POST_QUESTION && grid.scenario === POST_SCENARIO && hasBoth(grid),
  );
  return results.strategies.some(({ isOwn }) => isOwn)
    ? []
    : groupBy(grids, ({ runtime }) => runtime).map(([first]) => first);
}
