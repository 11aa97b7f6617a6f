// Which cells of a run are timed together, and which of them need more rounds.

import type { Measurement } from "../harness/benchmark.ts";
import { toCells } from "../harness/timing/measure.ts";
import type { Need } from "../harness/timing/schedule.ts";
import { groupBy } from "../input/collections.ts";
import { PLAINLY_ABOVE } from "../results/analysis/floor.ts";
import { atLargestCount, looksSteep } from "../results/analysis/start-up.ts";
import { isStartUp, isTimed, keyOf } from "../results/cells.ts";
import type { Cell, CellId, TimedCell } from "../results/schema.ts";
import { MINIMUM_POOLED_ROUNDS, MINIMUM_ROUNDS } from "../results/statistics/interval.ts";
import { MINIMUM_POOLED_CELLS } from "../results/statistics/model.ts";

// Enough to show a floor, or a start-up's growth. Only a figure that proves to matter gets more.
const ROUNDS_FOR_A_TREND = 2;

const isFloor = ({ benchmark }: Measurement): boolean => benchmark.definition.subject === undefined;

const isRacing = (measurement: Measurement): boolean => !isFloor(measurement) && measurement.failure === undefined;

/** The strategies of one scenario, size, engine and runtime are rivals. The floor joins them. */
export function rivalsOf<Measured extends Measurement>(measurements: Measured[]): Measured[][] {
  return groupBy(measurements, ({ benchmark }) => keyOf(benchmark.id, "strategy"));
}

function indexesWhere(rivals: Measurement[], isWanted: (rival: Measurement) => boolean): number[] {
  return rivals.flatMap((rival, index) => (isWanted(rival) ? [index] : []));
}

/** A strategy that looks steep on the smaller class counts gets the rounds that can show it. */
function needAtSmallerCount(rivals: Measurement[], steepSeries: Set<string>): Need {
  const lacking = indexesWhere(rivals, (rival) => isRacing(rival) && rival.rounds.length < ROUNDS_FOR_A_TREND);
  if (lacking.length > 0) return { members: lacking, minimumRounds: ROUNDS_FOR_A_TREND };
  const isSteep = ({ benchmark, rounds }: Measurement): boolean =>
    rounds.length < MINIMUM_ROUNDS && steepSeries.has(keyOf(benchmark.id, "classCount"));
  return { members: indexesWhere(rivals, isSteep), minimumRounds: MINIMUM_ROUNDS };
}

/** Its interval matters only to a cell that comes near it. */
function floorNeedsMore(floor: Measurement, all: Measurement[]): boolean {
  if (floor.rounds.length >= MINIMUM_ROUNDS) return false;
  if (floor.rounds.length < ROUNDS_FOR_A_TREND) return true;
  const scenarioOf = ({ benchmark }: Measurement): string => keyOf(benchmark.id, "strategy", "depth");
  const near = PLAINLY_ABOVE * Math.max(...floor.rounds.map(({ ns }) => ns));
  return all.some(
    (other) => isRacing(other) && other.rounds.some(({ ns }) => ns < near) && scenarioOf(other) === scenarioOf(floor),
  );
}

/** Gives a cell's minimum number of rounds, which is lower if its strategy has enough warm cells to pool their variance. */
function minimumRoundsAmong(measurements: Measurement[]): (measurement: Measurement) => number {
  const warm = measurements.filter((each) => isRacing(each) && !each.benchmark.isStartUp);
  const ofStrategy = groupBy(warm, ({ benchmark }) => keyOf(benchmark.id, "scenario", "depth", "engine"));
  const pooled = new Set(ofStrategy.filter(({ length }) => length >= MINIMUM_POOLED_CELLS).flat());
  return (measurement) => (pooled.has(measurement) ? MINIMUM_POOLED_ROUNDS : MINIMUM_ROUNDS);
}

function steepSeriesOf(cells: Cell[]): Set<string> {
  const series = groupBy(cells.filter(isTimed).filter(isStartUp), (cell) => keyOf(cell, "classCount"));
  return new Set(series.filter(looksSteep).map(([cell]) => keyOf(cell, "classCount")));
}

/** Rivals get their first rounds together. Later ones go to the cells whose time is not yet known well enough. */
export function needsOfRivals(groups: Measurement[][], precision: number): Need[] {
  const all = groups.flat();
  const canSettle = all.some(({ rounds }) => rounds.length >= MINIMUM_POOLED_ROUNDS);
  const cells = toCells(canSettle ? all : [], precision);
  const steepSeries = steepSeriesOf([...cells.values()]);
  const minimumOf = minimumRoundsAmong(all);
  const idOf = ([first]: Measurement[]): CellId => (first as Measurement).benchmark.id;
  const largest = new Set(atLargestCount(groups.map(idOf)));

  const needsMore = (rival: Measurement): boolean =>
    isFloor(rival) ? floorNeedsMore(rival, all) : !(cells.get(rival) as TimedCell | undefined)?.converged;
  return groups.map((rivals) => {
    if (isStartUp(idOf(rivals)) && !largest.has(idOf(rivals))) return needAtSmallerCount(rivals, steepSeries);
    const racing = rivals.filter(isRacing);
    const isEarly = racing.some((rival) => rival.rounds.length < minimumOf(rival));
    // One that does not settle may be slowing its own probe, and only another worker in its heats can show that.
    const wantsFloor = !isEarly && racing.some(needsMore);
    return {
      members: indexesWhere(
        rivals,
        (rival) => (isEarly && isRacing(rival)) || (wantsFloor && isFloor(rival)) || needsMore(rival),
      ),
      minimumRounds: Math.max(0, ...racing.map(minimumOf)),
    };
  });
}
