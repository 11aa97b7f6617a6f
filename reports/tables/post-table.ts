import type { Results } from "../../results/schema.ts";
import { cellAt, type Grid } from "../grid.ts";
import { isInPostTable, POST_LOOKUPS, POST_MILLISECONDS, VERSION_1, VERSION_2 } from "../post/post.ts";
import { marksOf } from "../text/marks.ts";
import { engineName } from "../text/names.ts";
import { figure, whole } from "../text/numbers.ts";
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
      name: `by ${engineName(grid.engine)}${grids.length > 1 ? ` on ${grid.runtime}` : ""}`,
      read: ofEngine,
    };
    return [
      { grid, name: grids.length > 1 ? `here on ${grid.runtime}` : "here", read: ours },
      ...(hasOpinion ? [second] : []),
    ];
  });
  const second = sources.length > grids.length && engineName(grids[0]?.engine ?? "");
  return {
    title: `The post's table: ms for ${whole(POST_LOOKUPS)} lookups`,
    head: [
      "class",
      "depth",
      ...["in the post", ...sources.map(({ name }) => name)].flatMap((name) => [
        `throwing,\n${name}`,
        `listing,\n${name}`,
      ]),
    ],
    rows: [...POST_MILLISECONDS].map(([depth, theirs]) => [
      "C".repeat(depth),
      String(depth),
      ...theirs.map(whole),
      ...sources.flatMap(({ grid, read }) => [VERSION_1, VERSION_2].map((strategy) => read(grid, strategy, depth))),
    ]),
    isNumeric: (column) => column > 0,
    legend: `Throwing is ${VERSION_1}, and listing is ${VERSION_2}. Class C has no parent, CC extends it, and so on.${second ? ` ${second} is another benchmark library, which timed them again as a check.` : ""}`,
  };
}
