// The figures of one scenario's table, which the terminal, Markdown and the page each lay out in their own way.

import { CONSTANT_WITHIN, growthOf } from "../../results/analysis/growth.ts";
import { type Difference, differenceOf, rank, type Standing } from "../../results/analysis/ratio.ts";
import { riseOf, steepeningOf } from "../../results/analysis/start-up.ts";
import { type Part, partOf } from "../../results/cells.ts";
import type { Cell, Memory, Results, TimedCell } from "../../results/schema.ts";
import { catchesOf } from "../../results/traits.ts";
import { cellAt, type Grid, hasRivals, isOperation, seriesOf, timedAt } from "../grid.ts";
import { marksOf, roughMark } from "../text/marks.ts";
import { memoryFigure } from "../text/memory-words.ts";
import { count, factor, figure, milliseconds, ratioInWords, time, whole } from "../text/numbers.ts";

const UNSURE_MARK = "?";
export const UNSURE_LEGEND = `A ratio marked ${UNSURE_MARK} may be noise: either one could be the faster.`;

export interface Speed {
  cell: TimedCell;
  /** With its marks. */
  time: string;
  /** The second opinion, if an engine gave one. */
  engineTime?: string;
  /** An operation has none, unless the reader has chosen a baseline. */
  standing?: Standing;
  /** The strategy that it is held against, unless it is that one. */
  against?: string;
  ratio: string;
}

export interface SpeedRow {
  strategy: string;
  /** One for each size. A cell that has no time stands as it is. */
  speeds: (Speed | Cell | undefined)[];
  /** As `extraColumnsOf` names them. */
  extras: string[];
  catches: string[];
  growth: string;
}

export function isSpeed(speed: Speed | Cell | undefined): speed is Speed {
  return speed !== undefined && "cell" in speed;
}

/** No column is spent on leaks that are all 0. */
function memoryColumnsOf({ cells, isStartUp }: Grid): { label: string; figure: keyof Memory }[] {
  const each = isStartUp ? "\na class" : "";
  const hasHeld = cells.some(({ memory }) => memory?.heldBytes !== undefined);
  return [
    ...(hasHeld ? [{ label: `bytes held${each}`, figure: "heldBytes" as const }] : []),
    ...(cells.some(({ memory }) => memory?.leakedBytes)
      ? [{ label: `bytes leaked${each}`, figure: "leakedBytes" as const }]
      : []),
  ];
}

export function extraColumnsOf(grid: Grid): string[] {
  const ofMemory = memoryColumnsOf(grid).map(({ label }) => label);
  if (!grid.isStartUp) return [ofMemory.length > 0 ? "bytes allocated" : "bytes", ...ofMemory];
  const largest = grid.sizes.length > 1 ? `,\nwith ${count(grid.sizes.at(-1) ?? 0, "class", "classes")}` : "";
  if (isOperation(grid)) return grid.isTask ? [] : ["import"];
  return ["import", `each lookup after\nthe first${largest}`, ...ofMemory];
}

const unsureMark = (difference: Difference): string => (difference === "not known" ? UNSURE_MARK : "");

function speedsAt(results: Results, grid: Grid, size: number | null, baselineName: string): Speed[] {
  const rivals = timedAt(grid, size);
  const baseline = rivals.find(({ strategy }) => strategy === baselineName);
  const standings = rank(rivals, baseline);
  const standard = baseline ?? standings[0]?.cell;
  return standings.map((standing): Speed => {
    const { cell } = standing;
    const times = {
      cell,
      time: `${marksOf(results, cell)}${figure(cell.nsPerOp.estimate)}`,
      engineTime: cell.engineNs === undefined ? undefined : figure(cell.engineNs),
    };
    if (!hasRivals(grid) && baseline === undefined) return { ...times, ratio: "" };
    if (cell === standard) return { ...times, standing, ratio: baseline ? "baseline" : "fastest" };
    const mark = roughMark(results, cell, standard as TimedCell);
    const ratio = mark + ratioInWords(standing.ratio.estimate) + unsureMark(standing.difference);
    return { ...times, standing, against: standard?.strategy, ratio };
  });
}

/** At the largest size. */
function extrasOf(results: Results, grid: Grid, series: TimedCell[]): string[] {
  const last = series.at(-1);
  const bytesPerOp = last?.bytesPerOp ?? null;
  const ofMemory = memoryColumnsOf(grid).map((column) => memoryFigure(last, column.figure));
  if (!grid.isStartUp) return [bytesPerOp === null ? "" : whole(bytesPerOp), ...ofMemory];
  if (grid.isTask) return [];
  const timeOf = (part: Part, format: (ns: number) => string): string =>
    last?.[part] ? roughMark(results, partOf(last, part)) + format(last[part].estimate) : "";
  const imported = timeOf("importNs", milliseconds);
  return isOperation(grid) ? [imported] : [imported, timeOf("laterNs", time), ...ofMemory];
}

function growthWithDepth(series: TimedCell[]): string {
  const growth = growthOf(series);
  if (growth === undefined) return "";
  const hasSlope = growth.shape !== "constant" && growth.shape !== "unclear";
  return hasSlope ? `${growth.shape}, ${time(growth.nsPerLevel.estimate)} a level` : growth.shape;
}

function growthWithClasses(series: TimedCell[]): string {
  const found = riseOf(series);
  if (found === undefined) return "";
  const difference = differenceOf(found.rise);
  const isUnclearButLarge = difference === "not known" && found.rise.estimate > CONSTANT_WITHIN;
  if (difference !== "slower" && !isUnclearButLarge) return "no rise seen";
  const rise = `${factor(found.rise.estimate)}${unsureMark(difference)} as much as with ${count(found.from.classCount as number, "class", "classes")}`;
  return `${steepeningOf(series) ? "yes" : isUnclearButLarge ? "perhaps" : "a little"}, ${rise}`;
}

/** Fastest first. Without a `baseline`, each time is held against the lowest in its column. */
export function speedRows(results: Results, grid: Grid, baseline = ""): SpeedRow[] {
  const columns = grid.sizes.map((size) => ({ size, speeds: speedsAt(results, grid, size, baseline) }));
  return grid.strategies.map((strategy) => {
    const series = seriesOf(grid, strategy);
    return {
      strategy,
      speeds: columns.map(
        ({ size, speeds }) => speeds.find(({ cell }) => cell.strategy === strategy) ?? cellAt(grid, strategy, size),
      ),
      extras: extrasOf(results, grid, series),
      catches: catchesOf(results, { ...grid, strategy }),
      growth: grid.isStartUp ? growthWithClasses(series) : growthWithDepth(series),
    };
  });
}
