// What each chart shows.

import { groupBy } from "../../../input/collections.ts";
import { type BreakEven, costOf } from "../../../results/analysis/break-even.ts";
import type { Costs } from "../../../results/analysis/start-up.ts";
import { isTimed } from "../../../results/cells.ts";
import type { Cell, CellId, Comparison, Interval, Results, TimedCell } from "../../../results/schema.ts";
import { type Grid, seriesOf, sizeOf } from "../../grid.ts";
import type { HistorySeries } from "../../history.ts";
import { typicalCells, typicalTime } from "../../tables/overview-table.ts";
import { cellWithMemory } from "../../text/memory-words.ts";
import { nounOf, placeOf } from "../../text/names.ts";
import { markerOf } from "../marker.tsx";
import type { ChartSpec, Point, Series } from "./spec.ts";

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

function rowsOf<Item extends CellId>(
  results: Results,
  items: Item[],
  labelOf: (item: Item) => string,
  point: (item: Item, row: number) => Point,
): Pick<ChartSpec, "kind" | "series" | "along"> {
  const series = groupBy(items, ({ question, strategy }) => `${question}/${strategy}`).map((same) =>
    seriesFor(
      results,
      same[0],
      same.map((item) => point(item, items.indexOf(item))),
    ),
  );
  return { kind: "rows", series, along: { labels: items.map(labelOf) } };
}

function gridChart(
  results: Results,
  grid: Grid,
  log: boolean,
  point: (cell: TimedCell, at: number) => Point,
): Pick<ChartSpec, "kind" | "series" | "along"> {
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
  return { kind: "lines", series, along: { title: grid.isStartUp ? "classes" : "depth of the hierarchy", log } };
}

export function timeChart(results: Results, grid: Grid, log: boolean): ChartSpec {
  const chart = gridChart(results, grid, log, (cell, at) => pointOf(at, cell.comparableNs));
  if (grid.isStartUp) {
    const caption =
      "A line that rises grows faster than linearly. One that falls is the code warming up. Each band is a 95% interval.";
    return { ...chart, value: { ...timeAxis(log), title: `ns per class${log ? " (log scale)" : ""}` }, caption };
  }
  const caption = "Lower is faster, a flat line does not grow with depth, and each band is a 95% interval.";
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
    kind: "lines",
    series: series.some(({ points }) => points[0]?.at) ? series : [],
    along: { title: "bytes held for each class", unit: "bytes" },
    value: { ...timeAxis(log), title: `typical ns per lookup${log ? " (log scale)" : ""}` },
    caption: "Lower is faster, and further left holds less memory.",
  };
}

export function roundsChart(results: Results, cell: TimedCell): ChartSpec {
  const { estimate, low, high } = cell.nsPerOp;
  return {
    kind: "lines",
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
    along: { title: "round", labels: cell.rounds.map((_, index) => String(index + 1)) },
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
    kind: "lines",
    series: [...points.map(({ challenger }) => line(challenger)), { ...line(points[0].rival), dashed: true }],
    along: { title: "lookups of each class", log },
    value: { ...timeAxis(log), title: `ns per class in all${log ? " (log scale)" : ""}` },
    caption: `On ${placeOf(results, points[0].rival.first)}, a strategy has paid for itself where its line drops below the dashed one.`,
  };
}

export function changeChart(results: Results, comparisons: Comparison[], threshold: number): ChartSpec {
  const percent = (ratio = 1): number => 100 * (ratio - 1);
  return {
    ...rowsOf(
      results,
      comparisons,
      (cell) => `${cell.strategy} · ${placeOf(results, cell)}`,
      ({ ratio }, at) => ({
        at,
        value: percent(ratio?.estimate),
        low: percent(ratio?.low),
        high: percent(ratio?.high),
      }),
    ),
    value: {
      title: "change in time, %",
      unit: "%",
      log: false,
      // Or a wide axis would begin a whole step below zero, where no time can be.
      least: comparisons.some(({ ratio }) => percent(ratio?.high) > 100) ? -100 : undefined,
      guides: [percent(1 / (1 + threshold / 100)), threshold],
    },
    caption: `A ${nounOf(comparisons)} is slower only when its whole whisker lies beyond the dashed threshold on the right.`,
  };
}

export function historyChart(results: Results, lines: HistorySeries[], labels: string[], log: boolean): ChartSpec {
  return {
    kind: "lines",
    series: lines.map((line) =>
      seriesFor(
        results,
        line,
        line.times.flatMap((interval, at) => (interval ? [pointOf(at, interval)] : [])),
      ),
    ),
    along: { labels },
    value: timeAxis(log),
    caption: "Runs go from oldest to newest; when all the lines move together, suspect the machine and not the code.",
  };
}
