// Which strategy to use for one question on one runtime, across its scenarios and depths.
import { mean } from "simple-statistics";
import { distinct, groupBy } from "../../input/collections.ts";
import { hasFailed, isTimed, keyOf } from "../cells.ts";
import type { Cell, Interval, TimedCell } from "../schema.ts";
import { type Difference, differenceOf, isClear, ratioOf } from "./ratio.ts";

// A smaller gain is no reason to take on a catch, to rewrite a lookup, or to use two strategies.
export const WORTH_MENTIONING = 1.15;

/** One strategy's cell beside another's in the same place. */
export interface Meeting {
  cell: TimedCell;
  other: TimedCell;
  /** The other's time over the cell's: how many times as fast the cell is. */
  gain: number;
  /** The cell's time over the other's. */
  ratio: Interval;
  /** Of the cell from the other. */
  difference: Difference;
}

export interface Recommendation {
  /** The fastest of those with the fewest catches, or the user's own if that is nearly as fast. */
  use: string;
  /** Others with no more catches, and no clear difference from it anywhere. */
  ties: string[];
  /** The fastest with more catches, if it is clearly faster in at least half of the places. */
  faster?: Meeting[];
  /** Where another strategy is clearly faster than both, or than `use` with no more catches. */
  exceptions: Meeting[];
}

export function meetingsOf(cells: readonly Cell[], strategy: string, other: string): Meeting[] {
  return groupBy(cells.filter(isTimed), (cell) => keyOf(cell, "strategy")).flatMap((rivals) => {
    const cell = rivals.find((rival) => rival.strategy === strategy);
    const theirs = rivals.find((rival) => rival.strategy === other);
    if (!cell || !theirs) return [];
    const ratio = ratioOf(cell, theirs);
    return [{ cell, other: theirs, ratio, gain: 1 / ratio.estimate, difference: differenceOf(ratio) }];
  });
}

/** Each strategy's time over the fastest's, as a geometric mean over the places where it has one. Fastest first. */
export function slowdownsOf(cells: readonly Cell[]): Map<string, number> {
  const logs = groupBy(cells.filter(isTimed), (cell) => keyOf(cell, "strategy")).flatMap((rivals) => {
    const least = Math.min(...rivals.map(({ nsPerOp }) => nsPerOp.estimate));
    return rivals.map(({ strategy, nsPerOp }) => ({ strategy, log: Math.log(nsPerOp.estimate / least) }));
  });
  const means = groupBy(logs, ({ strategy }) => strategy).map((own): [string, number] => [
    own[0].strategy,
    Math.exp(mean(own.map(({ log }) => log))),
  ]);
  return new Map(means.sort((a, b) => a[1] - b[1]));
}

const isGain = ({ gain, difference }: Meeting): boolean => difference === "faster" && gain >= WORTH_MENTIONING;

/** A strategy that failed in any cell, or has countless catches, is never recommended. */
export function recommend(
  cells: readonly Cell[],
  countCatches: (strategy: string) => number,
  isInUse: (strategy: string) => boolean,
): Recommendation | undefined {
  const failed = distinct(cells.filter(hasFailed).map(({ strategy }) => strategy));
  const slowdowns = slowdownsOf(cells);
  const ranked = [...slowdowns.keys()].filter(
    (strategy) => !failed.includes(strategy) && Number.isFinite(countCatches(strategy)),
  );
  const fewest = Math.min(...ranked.map(countCatches));
  const soundest = ranked.filter((strategy) => countCatches(strategy) === fewest);
  const [fastest] = soundest;
  if (fastest === undefined) return undefined;
  const isClose = (strategy: string): boolean =>
    (slowdowns.get(strategy) as number) < WORTH_MENTIONING * (slowdowns.get(fastest) as number);
  const use = soundest.find((strategy) => isInUse(strategy) && isClose(strategy)) ?? fastest;
  const alike = soundest.filter((strategy) => strategy !== use);

  const against = (strategy: string): Meeting[] => meetingsOf(cells, strategy, use);
  const flawed = ranked.filter((strategy) => countCatches(strategy) > fewest);
  const faster = flawed
    .map(against)
    .find((meetings) => meetings.length > 0 && 2 * meetings.filter(isGain).length >= meetings.length);
  const beatsFaster = (meeting: Meeting): boolean =>
    meeting.gain >= WORTH_MENTIONING * (faster?.find(({ other }) => other === meeting.other)?.gain ?? 0);
  const gains = [...alike.flatMap(against), ...flawed.flatMap(against).filter(beatsFaster)].filter(isGain);
  // An erratic leader differs clearly from nobody, so those that tie with it must also tie with each other.
  const tied = [use];
  for (const strategy of alike) {
    if (tied.every((other) => meetingsOf(cells, strategy, other).every(({ difference }) => !isClear(difference))))
      tied.push(strategy);
  }
  return {
    use,
    ties: tied.slice(1),
    faster,
    exceptions: groupBy(
      gains.sort((a, b) => b.gain - a.gain),
      ({ cell }) => cell.scenario,
    ).map(([best]) => best),
  };
}
