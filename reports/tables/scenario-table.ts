import type { Results } from "../../results/schema.ts";
import { percentError } from "../../results/statistics/interval.ts";
import { type Grid, hasRivals, isOperation, rowHeadOf, sizeLabel, unitOf } from "../grid.ts";
import { engineName, placeOf } from "../text/names.ts";
import { range, whole } from "../text/numbers.ts";
import type { Speed } from "./speed-rows.ts";
import { extraColumnsOf, isSpeed, type SpeedRow, speedRows, UNSURE_LEGEND } from "./speed-rows.ts";
import type { Table } from "./table.ts";

// In percent. A wider interval is too lopsided for a ±.
const LARGEST_MARGIN = 25;

function withEngineTime(time: string, { engineTime }: Speed): string {
  return engineTime === undefined ? time : `${time} [${engineTime}]`;
}

function engineLegend({ engine }: Grid, rows: SpeedRow[]): string | undefined {
  const hasOpinion = rows.some(({ speeds }) => speeds.some((speed) => isSpeed(speed) && speed.engineTime));
  return hasOpinion ? `In brackets: the plain mean that ${engineName(engine)} got from its own loop.` : undefined;
}

function atOneSize(results: Results, grid: Grid, rows: SpeedRow[]): Table {
  const isUnsure = rows.some(({ speeds: [speed] }) => isSpeed(speed) && speed.standing?.difference === "not known");
  const ofLookups = <Item>(item: Item): Item[] => (isOperation(grid) ? [] : [item]);
  const ofRivals = <Item>(item: Item): Item[] => (hasRivals(grid) ? [item] : []);
  const head = [
    rowHeadOf(grid),
    `ns per ${unitOf(grid)}`,
    "95% interval",
    ...ofRivals("against fastest"),
    ...extraColumnsOf(grid),
  ];
  return {
    title: placeOf(results, { ...grid, depth: grid.isStartUp ? null : (grid.sizes[0] ?? null) }),
    head: [...head, ...ofLookups("gets wrong")],
    rows: rows.map(({ strategy, speeds: [speed], extras, catches }) => [
      strategy,
      ...(isSpeed(speed)
        ? [withEngineTime(speed.time, speed), range(speed.cell.nsPerOp), ...ofRivals(speed.ratio)]
        : [speed?.status ?? "", "", ...ofRivals("")]),
      ...extras,
      ...ofLookups(catches.join(", ")),
    ]),
    isNumeric: (column) => column > 0 && column < head.length,
    legend: [isUnsure && UNSURE_LEGEND, engineLegend(grid, rows)].filter(Boolean).join(" ") || undefined,
  };
}

export function scenarioTable(results: Results, grid: Grid, { showsErrors = true } = {}): Table {
  const rows = speedRows(results, grid);
  if (isOperation(grid) || (grid.sizes.length === 1 && !grid.isStartUp)) return atOneSize(results, grid, rows);
  const describe = (speed: SpeedRow["speeds"][number]): string => {
    if (!isSpeed(speed)) return speed?.status ?? "";
    if (!showsErrors) return withEngineTime(speed.time, speed);
    const error = Math.ceil(percentError(speed.cell.nsPerOp));
    const margin = error > LARGEST_MARGIN ? `(${range(speed.cell.nsPerOp)})` : `±${whole(error)}%`;
    return withEngineTime(`${speed.time} ${margin}`, speed);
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
    legend: engineLegend(grid, rows),
  };
}
