import type { Results } from "../../results/schema.ts";
import { cellAt, type Grid } from "../grid.ts";
import { isInPostTable, POST_LOOKUPS, POST_MILLISECONDS, VERSION_1, VERSION_2 } from "../post/post.ts";
import { engineName } from "../text/names.ts";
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
  const ofEngine = (grid: Grid, strategy: string, depth: number): string => {
    const cell = cellAt(grid, strategy, depth);
    return cell?.status === "ok" && cell.engineNs ? figure((cell.engineNs * POST_LOOKUPS) / 1e6) : "";
  };
  const sources = grids.flatMap((grid) => {
    const hasOpinion = grid.cells.some((cell) => cell.status === "ok" && cell.engineNs && isInPostTable(cell));
    const second = {
      grid,
      name: `${grids.length > 1 ? `${grid.runtime}, ` : ""}${engineName(grid.engine)}`,
      read: ofEngine,
    };
    return [{ grid, name: grid.runtime, read: ours }, ...(hasOpinion ? [second] : [])];
  });
  return {
    title: `The post's table: ms for ${whole(POST_LOOKUPS)} lookups`,
    head: [
      "class",
      "depth",
      ...["the post", ...sources.map(({ name }) => name)].flatMap((name) => [`${name}:\nexceptions`, `${name}:\nscan`]),
    ],
    rows: [...POST_MILLISECONDS].map(([depth, theirs]) => [
      "C".repeat(depth),
      String(depth),
      ...theirs.map(whole),
      ...sources.flatMap(({ grid, read }) => [VERSION_1, VERSION_2].map((strategy) => read(grid, strategy, depth))),
    ]),
    isNumeric: (column) => column > 0,
  };
}
