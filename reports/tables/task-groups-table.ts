import { isTimed } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";
import type { Grid } from "../grid.ts";
import { marksOf } from "../text/marks.ts";
import { placeOf } from "../text/names.ts";
import { count, time, whole } from "../text/numbers.ts";
import type { Table } from "./table.ts";

const MOST_GROUPS = 15;

/** A row for each group, where a row for each task would not fit a screen. */
export function taskGroupsTable(results: Results, grids: Grid[]): Table {
  const rowOf = (grid: Grid): string[] => {
    const timed = grid.cells.filter(isTimed).sort((a, b) => a.nsPerOp.estimate - b.nsPerOp.estimate);
    const times = [timed[0], timed.at(-1)].map((cell) =>
      cell ? marksOf(results, cell) + time(cell.nsPerOp.estimate) : "",
    );
    return [placeOf(results, grid), whole(grid.cells.length), ...times];
  };
  const hidden = grids.length - MOST_GROUPS;
  return {
    title: "The time of a call, by group",
    head: ["group", "tasks", "fastest", "slowest"],
    rows: grids.slice(0, MOST_GROUPS).map(rowOf),
    isNumeric: (column) => column > 0,
    legend: hidden > 0 ? `And ${count(hidden, "more group")}.` : undefined,
  };
}
