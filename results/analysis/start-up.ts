// What a program pays for a strategy: its import, then a first lookup of each class, then the later ones.
import { groupBy } from "../../input/collections.ts";
import { isStartUp, isTimed, keyOf, type Part, partOf } from "../cells.ts";
import type { CellId, Interval, Results, TimedCell } from "../schema.ts";
import { differenceOf, ratioOf } from "./ratio.ts";

// Caches, the collector and the compiler alone can add less than this to a class as the classes multiply.
const RISE_BEYOND_LINEAR = 1.8;
// A rise that two rounds show as this may be that.
const SUSPECT_RISE = 1.55;

/** Both are per class. */
export interface Costs {
  first: TimedCell;
  later: TimedCell;
}

/** The cell with its import spread over its classes, so that no cost escapes by moving there. */
export function withImport(cell: TimedCell): TimedCell {
  const { importNs, classCount = 1 } = cell;
  if (importNs === undefined) return cell;
  const plusImport = ({ estimate, low, high }: Interval): Interval => ({
    estimate: estimate + importNs.estimate / classCount,
    low: low + importNs.low / classCount,
    high: high + importNs.high / classCount,
  });
  return {
    ...cell,
    nsPerOp: plusImport(cell.nsPerOp),
    comparableNs: plusImport(cell.comparableNs),
    rounds: cell.rounds.map((round) => ({ ...round, ns: round.ns + (round.importNs ?? 0) / classCount })),
  };
}

/** The start-up cells that have the most classes of their scenario and depth. */
export function atLargestCount<Kind extends CellId>(cells: readonly Kind[]): Kind[] {
  return groupBy(cells.filter(isStartUp), (cell) => keyOf(cell, "strategy", "classCount")).flatMap((alike) => {
    const most = Math.max(...alike.map(({ classCount = 0 }) => classCount));
    return alike.filter(({ classCount }) => classCount === most);
  });
}

export function costsOf(cell: TimedCell): Costs | undefined {
  return cell.laterNs && { first: withImport(cell), later: partOf(cell, "laterNs") };
}

/** From start-up cells. A question that has none falls back on a cold scenario and its warm twin. */
export function allCosts({ cells, scenarios }: Pick<Results, "cells" | "scenarios">): Costs[] {
  const timed = new Map(cells.filter(isTimed).map((cell) => [keyOf(cell), cell]));
  const started = atLargestCount([...timed.values()]).flatMap((cell) => costsOf(cell) ?? []);
  const questions = new Set(started.map(({ first }) => first.question));
  const cold = [...timed.values()].flatMap((first) => {
    const scenario = scenarios.find(
      ({ question, name }) => question === first.question && name === first.scenario,
    )?.coldVersionOf;
    const later = scenario === undefined ? undefined : timed.get(keyOf({ ...first, scenario }));
    return later && !questions.has(first.question) ? [{ first, later }] : [];
  });
  return [...started, ...cold];
}

export interface Rise {
  from: TimedCell;
  to: TimedCell;
  /** The cost of a class at `to` over that at `from`. */
  rise: Interval;
}

/** Whether more rounds might show that it grows faster than its classes. `series` are one strategy's cells at several counts. */
export function looksSteep(series: readonly TimedCell[]): boolean {
  const [largest] = atLargestCount(series);
  return series.some(({ nsPerOp }) => largest && largest.nsPerOp.estimate >= SUSPECT_RISE * nsPerOp.estimate);
}

/** From the count at which a class is cheapest to the largest. `series` are one strategy's cells at several counts. */
export function riseOf(series: readonly TimedCell[]): Rise | undefined {
  const cells = series.filter(isStartUp).sort((a, b) => (a.classCount as number) - (b.classCount as number));
  const to = cells.pop();
  // A class costs less as the code warms up, which would hide a rise from the smallest count.
  const [from] = cells.sort((a, b) => a.comparableNs.high - b.comparableNs.high);
  return from && to && { from, to, rise: ratioOf(to, from) };
}

/** The same, if it shows that start-up grows faster than its classes. */
export function steepeningOf(series: readonly TimedCell[]): Rise | undefined {
  const found = riseOf(series);
  return found && differenceOf(found.rise) === "slower" && found.rise.estimate >= RISE_BEYOND_LINEAR
    ? found
    : undefined;
}

/** The cells with the nearest counts below and above. They are one and the same at a measured count, or beyond them all. */
function nearestTo(series: TimedCell[], classes: number): [TimedCell, TimedCell] {
  const sorted = series.toSorted((a, b) => (a.classCount as number) - (b.classCount as number));
  const below = sorted.findLast(({ classCount = 0 }) => classCount <= classes) ?? (sorted[0] as TimedCell);
  return [below, sorted.find(({ classCount = 0 }) => classCount >= classes) ?? below];
}

/** One figure of a strategy at any count: on the power law between the two nearest counts, or else the nearest's. */
function atCount(series: TimedCell[], classes: number, figureOf: (cell: TimedCell) => number): number {
  const [below, above] = nearestTo(series, classes);
  if (below === above) return figureOf(below);
  const least = below.classCount as number;
  const most = above.classCount as number;
  return figureOf(below) * (figureOf(above) / figureOf(below)) ** (Math.log(classes / least) / Math.log(most / least));
}

type CostPart = "import" | "first" | "later" | "total";

/** The nanoseconds that a program spends on one strategy. `series` are its start-up cells, one at least. */
export function programCost(series: TimedCell[], classes: number, lookups: number): Record<CostPart, number> {
  const parts = {
    // It comes before any class is made, and is known best at the count that has the most rounds.
    import: atLargestCount(series)[0]?.importNs?.estimate ?? 0,
    first: classes * atCount(series, classes, ({ nsPerOp }) => nsPerOp.estimate),
    later: classes * (lookups - 1) * atCount(series, classes, ({ laterNs }) => laterNs?.estimate ?? 0),
  };
  return { ...parts, total: parts.import + parts.first + parts.later };
}

/** The times that each part of `programCost` rests on. */
export function sourcesOfCost(series: TimedCell[], classes: number, lookups: number): Record<CostPart, TimedCell[]> {
  const partsOf = (cells: TimedCell[], part: Part): TimedCell[] =>
    cells.flatMap((cell) => (cell[part] ? [partOf(cell, part)] : []));
  const first = nearestTo(series, classes);
  const parts = {
    import: partsOf(atLargestCount(series), "importNs"),
    first,
    later: lookups > 1 ? partsOf(first, "laterNs") : [],
  };
  return { ...parts, total: Object.values(parts).flat() };
}
