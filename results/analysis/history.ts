// What has moved over several runs.

import { groupBy } from "../../input/collections.ts";
import { cellIdOf, hasFailed, isTimed, keyOf, withImports } from "../cells.ts";
import type { Cell, CellId, Interval, Results } from "../schema.ts";
import { ratioAcrossRuns, type Sample, samplerOf } from "./drift.ts";
import { hasRisen, USUAL_MEMORY_THRESHOLD } from "./memory-rise.ts";
import { atLargestCount } from "./start-up.ts";

/** Worst first. */
export const MOVE_KINDS = [
  "failed",
  "leaks",
  "slower",
  "heavier",
  "faster",
  "leaks less",
  "lighter",
  "mended",
] as const;

export type MoveKind = (typeof MOVE_KINDS)[number];

interface Point {
  /** Its index, oldest first. */
  run: number;
  cell: Cell;
  sample?: Sample;
}

export interface Series {
  id: CellId;
  /** For the runs that have it. */
  points: Point[];
}

/** Between two runs of one cell. The figures are times or bytes, and a time's `ratio` is an interval. */
export interface Change {
  id: CellId;
  from: number;
  to: number;
  /** Absent where it is within noise. */
  kind?: MoveKind;
  before?: number;
  after?: number;
  ratio?: Interval;
  /** Why it has failed. */
  message?: string;
}

export interface Move extends Change {
  kind: MoveKind;
  /** The newest run no longer shows it. */
  isUndone: boolean;
}

type Finding = Omit<Change, "id" | "from" | "to">;

/** Undefined where one of the two lacks the figure. */
type Compare = (before: Point, after: Point) => Finding | undefined;

const inTime: Compare = ({ sample: before }, { sample: after }) => {
  if (before === undefined || after === undefined) return undefined;
  const ratio = ratioAcrossRuns(before, after);
  const kind = ratio.low > 1 ? "slower" : ratio.high < 1 ? "faster" : undefined;
  return { kind, ratio, before: before.cell.nsPerOp.estimate, after: after.cell.nsPerOp.estimate };
};

function inBytes(figure: "held" | "leaked", [more, less]: [MoveKind, MoveKind]): Compare {
  return (...points) => {
    const [before, after] = points.map(({ cell }) => cell.memory?.[`${figure}Bytes`]);
    if (before === undefined || after === undefined) return undefined;
    const rose = (from: number, to: number): boolean =>
      hasRisen(figure, [from, to], USUAL_MEMORY_THRESHOLD) || (figure === "leaked" && from === 0 && to > 0);
    return { kind: rose(before, after) ? more : rose(after, before) ? less : undefined, before, after };
  };
}

const inStatus: Compare = ({ cell: before }, { cell: after }) => {
  if (before.status === "unsupported" || after.status === "unsupported") return undefined;
  if (hasFailed(after)) return hasFailed(before) ? {} : { kind: "failed", message: after.message };
  return hasFailed(before) ? { kind: "mended" } : {};
};

const COMPARISONS = [
  inStatus,
  inTime,
  inBytes("held", ["heavier", "lighter"]),
  inBytes("leaked", ["leaks", "leaks less"]),
];

/** Each run is held to the one before it, and to the first since the last move, so that a slow creep shows too. */
function movesOf({ id, points: all }: Series, compare: Compare): Move[] {
  const points = all.filter((point) => compare(point, point) !== undefined);
  const newest = points.at(-1) as Point;
  const moves: Move[] = [];
  let since = points[0] as Point;
  for (const [index, point] of points.slice(1).entries()) {
    const earlier = [points[index] as Point, since].find((each) => compare(each, point)?.kind);
    if (earlier === undefined) continue;
    const found = compare(earlier, point) as Finding & { kind: MoveKind };
    moves.push({ ...found, id, from: earlier.run, to: point.run, isUndone: false });
    since = point;
  }
  const pointAt = (index: number): Point => points.find(({ run }) => run === index) as Point;
  // Only a move back undoes one. The newest run may merely be too imprecise to show it.
  const judged = moves.map((move, index) => {
    const hasReturned = moves.slice(index + 1).some(({ kind }) => kind !== move.kind);
    return { ...move, isUndone: hasReturned && compare(pointAt(move.from), newest)?.kind !== move.kind };
  });
  // Mending a regression is no gain of its own. Losing a gain is still a regression.
  return judged.filter((move, index) => {
    const last = judged[index - 1];
    const isMending = last?.isUndone && MOVE_KINDS.indexOf(last.kind) < MOVE_KINDS.indexOf(move.kind);
    return !isMending || compare(pointAt(last.from), pointAt(move.to))?.kind === move.kind;
  });
}

/** A file's import is the same at every class count, and is known best at the largest. */
function cellsOf({ cells }: Results): Cell[] {
  return [...cells, ...withImports(atLargestCount(cells)).filter(({ part }) => part)];
}

/** `runs` come oldest first. */
export function seriesOver(runs: Results[]): Series[] {
  const points = runs.flatMap((results, run) => {
    const sampleOf = samplerOf(results);
    return cellsOf(results).map((cell): Point => ({ run, cell, sample: isTimed(cell) ? sampleOf(cell) : undefined }));
  });
  return groupBy(points, ({ cell }) => keyOf(cell)).map((same) => ({ id: cellIdOf(same[0].cell), points: same }));
}

/** The larger of the two figures over the smaller. */
export function sizeOfChange({ before = 1, after = 1 }: Change): number {
  return Math.abs(Math.log((after || 1) / (before || 1)));
}

/** Worst first, and those that have been undone last. */
export function movesIn(series: Series[]): Move[] {
  return series
    .flatMap((each) => COMPARISONS.flatMap((compare) => movesOf(each, compare)))
    .sort(
      (a, b) =>
        Number(a.isUndone) - Number(b.isUndone) ||
        MOVE_KINDS.indexOf(a.kind) - MOVE_KINDS.indexOf(b.kind) ||
        sizeOfChange(b) - sizeOfChange(a),
    );
}

/** From the first run that has timed a cell to the last, for each cell that two have timed. */
export function overallChanges(series: Series[]): Change[] {
  return series.flatMap(({ id, points }) => {
    const [first, ...later] = points.filter(({ sample }) => sample);
    const last = later.at(-1);
    return first && last ? [{ ...inTime(first, last), id, from: first.run, to: last.run }] : [];
  });
}
