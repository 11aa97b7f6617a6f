import { floorOf } from "../../results/analysis/floor.ts";
import { isClear, rank, type Standing } from "../../results/analysis/ratio.ts";
import type { Cell, Results, TimedCell } from "../../results/schema.ts";
import { percentError } from "../../results/statistics/interval.ts";
import { catchesOf } from "../../results/traits.ts";
import { cellAt, type Grid, seriesOf, sizeLabel, timedAt } from "../grid.ts";
import { placeOf } from "../text/names.ts";
import { factor, figure, milliseconds, range, time, whole } from "../text/numbers.ts";
import { marksOf } from "../text/warnings.ts";
import type { Table } from "./table.ts";

/** `standard` is the word for the cell that the others are held against. */
export function describeStanding({ ratio, difference }: Standing, isStandard: boolean, standard: string): string {
  if (isStandard) return standard;
  return isClear(difference) ? factor(ratio.estimate) : difference;
}

export function describeFloor(results: Results, grid: Grid): string {
  const floor = floorOf(results, grid.cells[0] as Cell);
  return floor
    ? `Each time includes the harness's own ${time(floor.nsPerOp.estimate)}, measured with an empty lookup.`
    : "";
}

export const START_UP_COLUMNS = ["import", "later lookups"];

/** At the largest count. */
export function startUpFigures(series: TimedCell[]): string[] {
  const { importNs, laterNs } = series.at(-1) ?? {};
  return [importNs ? milliseconds(importNs.estimate) : "", laterNs ? time(laterNs.estimate) : ""];
}

function singleDepthRows(results: Results, grid: Grid): string[][] {
  const standings = rank(timedAt(grid, grid.sizes[0] ?? null));
  const isAhead = standings.slice(1).every(({ difference }) => difference === "slower");
  return grid.strategies.map((strategy) => {
    const standing = standings.find(({ cell }) => cell.strategy === strategy);
    const catches = catchesOf(results, { ...grid, strategy }).join(", ");
    if (standing === undefined)
      return [strategy, cellAt(grid, strategy, grid.sizes[0] ?? null)?.status ?? "", "", "", "", catches];
    const { cell } = standing;
    return [
      strategy,
      `${marksOf(results, cell)}${figure(cell.nsPerOp.estimate)}`,
      range(cell.comparableNs),
      describeStanding(standing, standing === standings[0], isAhead ? "fastest" : "baseline"),
      cell.bytesPerOp === null ? "" : whole(cell.bytesPerOp),
      catches,
    ];
  });
}

export function scenarioTable(results: Results, grid: Grid, { showsErrors = true } = {}): Table {
  if (grid.sizes.length === 1 && !grid.isStartUp) {
    return {
      title: placeOf(results, { ...grid, depth: grid.sizes[0] ?? null }),
      head: ["strategy", "ns per lookup", "95% interval", "against fastest", "bytes", "gets wrong"],
      rows: singleDepthRows(results, grid),
      isNumeric: (column) => column > 0 && column < 5,
    };
  }
  const describe = (cell: Cell | undefined): string =>
    cell?.status === "ok"
      ? `${marksOf(results, cell)}${figure(cell.nsPerOp.estimate)}${showsErrors ? ` ±${whole(Math.ceil(percentError(cell.comparableNs)))}%` : ""}`
      : (cell?.status ?? "");
  return {
    title: `${placeOf(results, grid)}, ns per ${grid.isStartUp ? "class" : "lookup"}`,
    head: ["strategy", ...grid.sizes.map((size) => sizeLabel(grid, size)), ...(grid.isStartUp ? START_UP_COLUMNS : [])],
    rows: grid.strategies.map((strategy) => [
      strategy,
      ...grid.sizes.map((size) => describe(cellAt(grid, strategy, size))),
      ...(grid.isStartUp ? startUpFigures(seriesOf(grid, strategy)) : []),
    ]),
    isNumeric: (column) => column > 0,
  };
}
