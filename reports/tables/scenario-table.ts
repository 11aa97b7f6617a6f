import type { Results } from "../../results/schema.ts";
import { percentError } from "../../results/statistics/interval.ts";
import { type Grid, sizeLabel, unitOf } from "../grid.ts";
import { placeOf } from "../text/names.ts";
import { range, whole } from "../text/numbers.ts";
import { extraColumnsOf, isSpeed, type SpeedRow, speedRows, UNSURE_LEGEND } from "./speed-rows.ts";
import type { Table } from "./table.ts";

// In percent. A wider interval is too lopsided for a ±.
const LARGEST_MARGIN = 25;

function atOneDepth(results: Results, grid: Grid, rows: SpeedRow[]): Table {
  const isUnsure = rows.some(({ speeds: [speed] }) => isSpeed(speed) && speed.standing.difference === "not known");
  return {
    title: placeOf(results, { ...grid, depth: grid.sizes[0] ?? null }),
    head: [
      "strategy",
      `ns per ${unitOf(grid)}`,
      "95% interval",
      "against fastest",
      ...extraColumnsOf(grid),
      "gets wrong",
    ],
    rows: rows.map(({ strategy, speeds: [speed], extras, catches }) => [
      strategy,
      ...(isSpeed(speed) ? [speed.time, range(speed.cell.comparableNs), speed.ratio] : [speed?.status ?? "", "", ""]),
      ...extras,
      catches.join(", "),
    ]),
    isNumeric: (column) => column > 0 && column < 5,
    legend: isUnsure ? UNSURE_LEGEND : undefined,
  };
}

export function scenarioTable(results: Results, grid: Grid, { showsErrors = true } = {}): Table {
  const rows = speedRows(results, grid);
  if (grid.sizes.length === 1 && !grid.isStartUp) return atOneDepth(results, grid, rows);
  const describe = (speed: SpeedRow["speeds"][number]): string => {
    if (!isSpeed(speed)) return speed?.status ?? "";
    if (!showsErrors) return speed.time;
    const error = Math.ceil(percentError(speed.cell.comparableNs));
    return error > LARGEST_MARGIN
      ? `${speed.time} (${range(speed.cell.comparableNs)})`
      : `${speed.time} ±${whole(error)}%`;
  };
  return {
    title: `${placeOf(results, grid)}, ns per ${grid.isStartUp ? "class" : unitOf(grid)}`,
    head: [
      "strategy",
      ...grid.sizes.map((size) => sizeLabel(grid, size)),
      ...(grid.isStartUp ? extraColumnsOf(grid) : []),
    ],
    rows: rows.map(({ strategy, speeds, extras }) => [
      strategy,
      ...speeds.map(describe),
      ...(grid.isStartUp ? extras : []),
    ]),
    isNumeric: (column) => column > 0,
  };
}
