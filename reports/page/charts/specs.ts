// What each chart shows.

import { groupBy } from "../../../input/collections.ts";
import { type BreakEven, costOf } from "../../../results/analysis/break-even.ts";
import type { Series as HistorySeries } from "../../../results/analysis/history.ts";
import type { Costs } from "../../../results/analysis/start-up.ts";
import { isTimed } from "../../../results/cells.ts";
import type { Cell, CellId, Interval, Results, TimedCell } from "../../../results/schema.ts";
import { type Grid, seriesOf, sizeOf } from "../../grid.ts";
import type { History } from "../../history.ts";
import { typicalCells, typicalTime } from "../../tables/overview-table.ts";
import { cellWithMemory } from "../../text/memory-words.ts";
import { placeOf } from "../../text/names.ts";
import { markerOf } from "../marker.tsx";
import type { ChartSpec, Point, Series } from "./spec.ts";

export const DEPTH_TITLE = "depth: classes in the chain";
const FEWEST_LOOKUPS_SHOWN = 32;

function pointOf(at: number, { estimate, low, high }: Interval): Point {
  return { at, value: estimate, low, high };
}

function timeAxis(log: boolean): ChartSpec["value"] {
  return { title: `ns per lookup${log ? " (log scale)" : ""}`, unit: "ns", log, fromZero: true };
}

function seriesFor(results: Results, cell: Pick<CellId, "question" | "strategy">, points: Point[]): Series {
  return { name: cell.strategy, marker: markerOf(results, cell), points };
}

function gridChart(
  results: Results,
  grid: Grid,
  log: boolean,
  point: (cell: TimedCell, at: number) => Point,
): Pick<ChartSpec, "series" | "along"> {
  const all = grid.strategies.map((strategy) => seriesOf(grid, strategy));
  const series = all.flatMap((cells) =>
    cells[0]
      ? [
          seriesFor(
            results,
            cells[0],
            cells.map((cell) => point(cell, sizeOf(cell) ?? 0)),
          ),
        ]
      : [],
  );
  return { series, along: { title: grid.isStartUp ? "classes" : DEPTH_TITLE, log } };
}

export function timeChart(results: Results, grid: Grid, log: boolean, advised: string[] = []): ChartSpec {
  const plain = gridChart(results, grid, log, (cell, at) => pointOf(at, cell.nsPerOp));
  const series = plain.series.map((each) => ({ ...each, isAdvised: advised.includes(each.name) }));
  // Of two lines that coincide, the later one is dashed.
  const chart = { ...plain, series: series.sort((a, b) => Number(b.isAdvised) - Number(a.isAdvised)) };
  if (grid.isStartUp) {
    const caption =
      "A line that rises grows faster than linearly. One that falls is the code warming up. Each band is a 95% interval.";
    return { ...chart, value: { ...timeAxis(log), title: `ns per class${log ? " (log scale)" : ""}` }, caption };
  }
  const caption = "Lower is faster. Any shading around a line is its 95% interval.";
  return { ...chart, value: timeAxis(log), caption };
}

export function allocationChart(results: Results, grid: Grid): ChartSpec {
  const known = { ...grid, cells: grid.cells.filter((cell) => isTimed(cell) && cell.bytesPerOp !== null) };
  const chart = gridChart(results, known, false, (cell, at) => ({ at, value: cell.bytesPerOp ?? 0 }));
  return {
    ...chart,
    value: { title: "bytes per lookup", unit: "bytes", log: false, fromZero: true },
    caption: "A strategy at zero leaves no work for the garbage collector.",
  };
}

/** `cells` are those of one question and runtime. It has no series unless some strategy holds memory. */
export function memoryChart(results: Results, cells: Cell[], log: boolean): ChartSpec {
  const series = groupBy(typicalCells(results, cells), ({ strategy }) => strategy).flatMap((own) => {
    const at = cellWithMemory(results, own[0])?.memory?.heldBytes;
    return at === undefined ? [] : [seriesFor(results, own[0], [{ at, value: typicalTime(results, own).ns }])];
  });
  return {
    series: series.some(({ points }) => points[0]?.at) ? series : [],
    along: { title: "bytes held for each class", unit: "bytes" },
    value: { ...timeAxis(log), title: `typical ns per lookup${log ? " (log scale)" : ""}` },
    caption: "Lower is faster, and further left holds less memory.",
  };
}

export function roundsChart(results: Results, cell: TimedCell): ChartSpec {
  const { estimate, low, high } = cell.nsPerOp;
  return {
    series: [
      {
        ...seriesFor(
          results,
          cell,
          cell.rounds.map(({ ns }, at) => ({ at, value: ns })),
        ),
        dashed: true,
      },
    ],
    along: { title: "measurement", labels: cell.rounds.map((_, index) => String(index + 1)) },
    value: { ...timeAxis(false), guides: [low, estimate, high] },
    caption:
      "Each point is one fresh process as measured, and the three dashed rules are the estimate and the ends of its interval.",
  };
}

/** `points` share their depth, and so their rival. */
export function breakEvenChart(results: Results, points: [BreakEven, ...BreakEven[]], log: boolean): ChartSpec {
  const most = Math.max(FEWEST_LOOKUPS_SHOWN, ...points.map(({ lookups }) => 4 * (lookups?.estimate ?? 0)));
  const counts = Array.from({ length: Math.ceil(Math.log2(most)) + 1 }, (_, power) => 2 ** power);
  const line = (pair: Costs): Series =>
    seriesFor(
      results,
      pair.first,
      counts.map((at) => ({ at, value: costOf(pair, at) })),
    );
  return {
    series: [...points.map(({ challenger }) => line(challenger)), { ...line(points[0].rival), dashed: true }],
    along: { title: "lookups of each class", log },
    value: { ...timeAxis(log), title: `ns per class in all${log ? " (log scale)" : ""}` },
    caption: `On ${placeOf(results, points[0].rival.first)}, a strategy has paid for itself where its line drops below the dashed one.`,
  };
}

export function historyChart({ newest, labels }: History, series: HistorySeries[], log: boolean): ChartSpec {
  const lines = series.map(({ id, points }) =>
    seriesFor(
      newest,
      id,
      points.flatMap(({ run, sample }) => (sample ? [pointOf(run, sample.cell.nsPerOp)] : [])),
    ),
  );
  return {
    series: lines.filter(({ points }) => points.length > 0),
    along: { labels },
    value: { ...timeAxis(log), title: `ns${log ? " (log scale)" : ""}` },
    caption: "",
  };
}
