import { floorOf } from "../../results/analysis/floor.ts";
import { rank, type Standing } from "../../results/analysis/ratio.ts";
import type { Cell, Results } from "../../results/schema.ts";
import { percentError } from "../../results/statistics/median-interval.ts";
import { cellAt, type Grid, timedAt } from "../grid.ts";
import { catchesOf, placeOf } from "../text/names.ts";
import { factor, figure, range, time, whole } from "../text/numbers.ts";
import { marksOf } from "../text/warnings.ts";
import type { Table } from "./table.ts";

/** `standard` is the word for the cell that the others are held against. */
export function describeStanding({ ratio, difference }: Standing, isStandard: boolean, standard: string): string {
  if (isStandard) return standard;
  return difference === "no clear difference" ? "tie" : factor(ratio.estimate);
}

export function describeFloor(results: Results, grid: Grid): string {
  const floor = floorOf(results, grid.cells[0] as Cell);
  return floor
    ? `Each time includes the harness's own ${time(floor.nsPerOp.estimate)}, measured with an empty lookup.`
    : "";
}

function singleDepthRows(results: Results, grid: Grid): string[][] {
  const standings = rank(timedAt(grid, grid.depths[0] ?? null));
  const isTied = standings.filter(({ difference }) => difference !== "slower").length > 1;
  return grid.strategies.map((strategy) => {
    const standing = standings.find(({ cell }) => cell.strategy === strategy);
    const catches = catchesOf(results, { ...grid, strategy }).join(", ");
    if (standing === undefined)
      return [strategy, cellAt(grid, strategy, grid.depths[0] ?? null)?.status ?? "", "", "", "", catches];
    const { cell } = standing;
    return [
      strategy,
      `${marksOf(results, cell)}${figure(cell.nsPerOp.estimate)}`,
      range(cell.comparableNs),
      describeStanding(standing, standing === standings[0], isTied ? "tie" : "fastest"),
      cell.bytesPerOp === null ? "" : whole(cell.bytesPerOp),
      catches,
    ];
  });
}

export function scenarioTable(results: Results, grid: Grid, { showsErrors = true } = {}): Table {
  if (grid.depths.length === 1) {
    return {
      title: placeOf(results, { ...grid, depth: grid.depths[0] ?? null }),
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
    title: `${placeOf(results, { ...grid, depth: null })}, ns per lookup`,
    head: ["strategy", ...grid.depths.map((depth) => `depth ${depth}`)],
    rows: grid.strategies.map((strategy) => [
      strategy,
      ...grid.depths.map((depth) => describe(cellAt(grid, strategy, depth))),
    ]),
    isNumeric: (column) => column > 0,
  };
}
