import { groupBy } from "../input/collections.ts";
import { seededRandom } from "../lookup/random.ts";
import { keyOf } from "../results/cells.ts";
import type { Results } from "../results/schema.ts";
import { fewestRounds } from "../results/statistics/median-interval.ts";
import { hasConverged } from "../results/statistics/summarize.ts";
import { HEAT_SIZE, heatRunner } from "./heat.ts";
import { type Measurement, measurementOf, toCells } from "./measurement.ts";
import { pinnableCpus } from "./pinning.ts";
import { idOf, type PlannedCell } from "./plan.ts";
import type { WorkloadOptions } from "./protocol.ts";
import { type Group, type Need, runRounds, type Schedule } from "./schedule.ts";
import type { Session } from "./session.ts";
import { refuseInvalid, verifyAnswers } from "./verify.ts";

const USUAL_SECONDS_PER_CELL = 1;
const FEWEST_USUAL_SECONDS = 10;

export interface MeasureOptions extends Omit<WorkloadOptions, "depth"> {
  precision: number;
  rounds?: number;
  maxTime?: number;
}

export interface TimingOutcome {
  /** Ctrl-C cut it short. */
  partial: boolean;
  pinned: boolean;
}

/** Runs the groups' rounds in real workers. */
export async function timeGroups(
  session: Session,
  groups: Group[],
  { seed, rounds, maxTime }: MeasureOptions,
  rule: Pick<Schedule, "assess" | "usualSeconds">,
): Promise<TimingOutcome> {
  const random = seededRandom(seed);
  const cpus = pinnableCpus();
  await runRounds(groups, {
    ...rule,
    rounds,
    maxTime,
    random,
    runHeat: heatRunner(session, cpus, random),
    heatSize: HEAT_SIZE,
    now: session.elapsedSeconds,
    onProgress: (progress) => session.watcher({ step: "timing", ...progress }),
  }).catch((error: unknown) => {
    if (!session.signal.aborted) throw error;
  });
  return { partial: session.signal.aborted, pinned: cpus.length > 0 };
}

/** One empty lookup for each scenario, engine and runtime. */
function floorsFor(cells: PlannedCell[]): PlannedCell[] {
  return groupBy(cells, (cell) => keyOf(idOf(cell), "strategy", "depth")).map(([first]) => ({
    ...first,
    strategy: undefined,
  }));
}

const isRacing = ({ cell, failure }: Measurement): boolean => cell.strategy !== undefined && failure === undefined;

/** The strategies of one scenario, depth, engine and runtime are rivals. */
export function rivalsOf(measurements: Measurement[]): Group[] {
  return groupBy(measurements, ({ cell }) => keyOf(idOf(cell), "strategy")).filter((rivals) => rivals.some(isRacing));
}

export function needsOfRivals(groups: Group[], precision: number): Need[] {
  return groups.map((rivals) => ({
    isSettled: rivals.filter(isRacing).every(({ rounds }) => hasConverged(rounds, precision)),
    owed: fewestRounds(),
  }));
}

export async function measure(
  session: Session,
  planned: PlannedCell[],
  options: MeasureOptions,
): Promise<Pick<Results, "cells" | "floors"> & TimingOutcome> {
  const measurements = [...planned, ...floorsFor(planned)].map((cell) => measurementOf(cell, options));
  await verifyAnswers(session, measurements);
  refuseInvalid(measurements);
  const outcome = await timeGroups(session, rivalsOf(measurements), options, {
    assess: (groups) => needsOfRivals(groups, options.precision),
    usualSeconds: Math.max(FEWEST_USUAL_SECONDS, USUAL_SECONDS_PER_CELL * planned.length),
  });
  const cells = [...toCells(measurements, options.precision)];
  return {
    cells: cells.flatMap(([{ cell }, result]) => (cell.strategy ? [result] : [])),
    floors: cells.flatMap(([{ cell }, result]) => (!cell.strategy && result.status === "ok" ? [result] : [])),
    ...outcome,
  };
}
