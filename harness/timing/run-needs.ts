// Which cells of a run are timed together, and which of them need more rounds.

import { groupBy } from "../../input/collections.ts";
import { PLAINLY_ABOVE } from "../../results/analysis/floor.ts";
import { atLargestCount, looksSteep } from "../../results/analysis/start-up.ts";
import { isStartUp, isTimed, keyOf } from "../../results/cells.ts";
import type { Cell, CellId, TimedCell } from "../../results/schema.ts";
import { FEWEST_POOLED_ROUNDS, FEWEST_ROUNDS } from "../../results/statistics/interval.ts";
import { FEWEST_POOLED_CELLS } from "../../results/statistics/model.ts";
import { type Measurement, toCells } from "../planning/measurement.ts";
import { idOf } from "../planning/plan.ts";
import type { Group, Need } from "./schedule.ts";

// Enough for the growth chart. A strategy that looks steep on them gets the rounds that can show it.
const ROUNDS_AT_SMALLER_COUNTS = 2;
// Enough to show a floor. Its interval matters only to a cell that comes near it.
const ROUNDS_FOR_FLOOR = 2;
const NEAR_FLOOR = 1.25 * PLAINLY_ABOVE;
// A cell that these have not settled has two speeds, or will need far more. `--max-time` lifts the limit.
const MOST_USUAL_ROUNDS = 24;

// A run in a noisy spell is of little use at its usual end, so it goes on while more than this is unsettled.
const TOLERATED = { share: 0.05, cells: 2 };

const isRacing = ({ cell, failure }: Measurement): boolean => cell.strategy !== undefined && failure === undefined;

/** The strategies of one scenario, size, engine and runtime are rivals. The floor joins them. */
export function rivalsOf(measurements: Measurement[]): Group[] {
  return groupBy(measurements, ({ cell }) => keyOf(idOf(cell), "strategy")).filter((rivals) => rivals.some(isRacing));
}

function needAtSmallerCount(rivals: Group, steepSeries: Set<string>): Need {
  const racing = rivals.filter(isRacing);
  if (racing.some(({ rounds }) => rounds.length < ROUNDS_AT_SMALLER_COUNTS))
    return { isSettled: false, owed: ROUNDS_AT_SMALLER_COUNTS };
  const unsettled = racing.filter(
    ({ cell, rounds }) => rounds.length < FEWEST_ROUNDS && steepSeries.has(keyOf(idOf(cell), "classCount")),
  );
  return { isSettled: unsettled.length === 0, owed: FEWEST_ROUNDS, unsettled };
}

function floorNeedsMore(floor: Measurement, all: Measurement[]): boolean {
  if (floor.failure !== undefined || floor.rounds.length >= FEWEST_ROUNDS) return false;
  if (floor.rounds.length < ROUNDS_FOR_FLOOR) return true;
  const scenarioOf = ({ cell }: Measurement): string => keyOf(idOf(cell), "strategy", "depth");
  const near = NEAR_FLOOR * Math.max(...floor.rounds.map(({ ns }) => ns));
  return all.some(
    (other) => isRacing(other) && other.rounds.some(({ ns }) => ns < near) && scenarioOf(other) === scenarioOf(floor),
  );
}

/** Gives the rounds that a cell is owed, which are fewer if its strategy has enough warm cells to pool. */
function fewestRoundsAmong(measurements: Measurement[]): (measurement: Measurement) => number {
  const warm = measurements.filter((each) => isRacing(each) && !each.cell.scenario.startUp);
  const kin = groupBy(warm, ({ cell }) => keyOf(idOf(cell), "scenario", "depth", "engine"));
  const pooled = new Set(kin.filter(({ length }) => length >= FEWEST_POOLED_CELLS).flat());
  return (measurement) => (pooled.has(measurement) ? FEWEST_POOLED_ROUNDS : FEWEST_ROUNDS);
}

function steepSeriesOf(cells: Cell[]): Set<string> {
  const series = groupBy(cells.filter(isTimed).filter(isStartUp), (cell) => keyOf(cell, "classCount"));
  return new Set(series.filter(looksSteep).map(([cell]) => keyOf(cell, "classCount")));
}

/** Rivals get their first rounds together. Later ones go to the cells whose time is not yet known well enough. */
export function needsOfRivals(groups: Group[], options: { precision: number; maxTime?: number }): Need[] {
  const all = groups.flat();
  const canSettle = all.some(({ rounds }) => rounds.length >= FEWEST_POOLED_ROUNDS);
  const cells = toCells(canSettle ? all : [], options.precision);
  const steepSeries = steepSeriesOf([...cells.values()]);
  const fewestOf = fewestRoundsAmong(all);
  const idOfGroup = new Map(groups.map((rivals) => [rivals, idOf((rivals[0] as Measurement).cell)]));
  const largest = new Set(atLargestCount([...idOfGroup.values()]));

  const needsMore = (rival: Measurement): boolean => {
    if (!isRacing(rival)) return floorNeedsMore(rival, all);
    const isGivenUp = options.maxTime === undefined && rival.rounds.length >= MOST_USUAL_ROUNDS;
    return !isGivenUp && !(cells.get(rival) as TimedCell | undefined)?.converged;
  };
  const isSmallerCount = (id: CellId): boolean => isStartUp(id) && !largest.has(id);
  const mustSettle = [...idOfGroup].flatMap(([rivals, id]) => (isSmallerCount(id) ? [] : rivals.filter(isRacing)));
  const loose = mustSettle.filter(needsMore).length;
  const wantsExtraTime = canSettle && loose > Math.max(TOLERATED.cells, TOLERATED.share * mustSettle.length);
  return [...idOfGroup].map(([rivals, id]) => {
    if (isSmallerCount(id)) return needAtSmallerCount(rivals, steepSeries);
    const racing = rivals.filter(isRacing);
    const owed = Math.max(0, ...racing.map(fewestOf));
    if (racing.some((rival) => rival.rounds.length < fewestOf(rival)))
      return { isSettled: false, owed, unsettled: rivals.filter((rival) => isRacing(rival) || needsMore(rival)) };
    const unsettled = rivals.filter(needsMore);
    return { isSettled: unsettled.length === 0, owed, unsettled, wantsExtraTime };
  });
}
