import type { Results } from "../../results/schema.ts";
import { cellAt, type Grid } from "../grid.ts";
import { POST_LOOKUPS, POST_MILLISECONDS, VERSION_1, VERSION_2 } from "../post/post.ts";
import { figure, whole } from "../text/numbers.ts";
import { marksOf } from "../text/warnings.ts";
import type { Table } from "./table.ts";

/** The post's four rows and two versions, beside ours on each runtime, all in the post's unit. */
export function postTable(results: Results, grids: Grid[]): Table {
  const ours = (grid: Grid, strategy: string, depth: number): string => {
    const cell = cellAt(grid, strategy, depth);
    return cell?.status === "ok"
      ? `${marksOf(results, cell)}${figure((cell.nsPerOp.estimate * POST_LOOKUPS) / 1e6)}`
      : (cell?.status ?? "");
  };
  return {
    title: `The post's table: ms for ${whole(POST_LOOKUPS)} lookups`,
    head: [
      "class",
      "depth",
      ...["the post", ...grids.map(({ runtime }) => runtime)].flatMap((source) => [
        `${source}:\nexceptions`,
        `${source}:\nscan`,
      ]),
    ],
    rows: [...POST_MILLISECONDS].map(([depth, theirs]) => [
      "C".repeat(depth),
      String(depth),
      ...theirs.map(whole),
      ...grids.flatMap((grid) => [VERSION_1, VERSION_2].map((strategy) => ours(grid, strategy, depth))),
    ]),
    isNumeric: (column) => column > 0,
  };
}
