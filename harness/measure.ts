import { groupBy } from "../input/collections.ts";
import { seededRandom } from "../lookup/random.ts";
import { keyOf } from "../results/cells.ts";
import type { Results, TimedCell } from "../results/schema.ts";
import { FEWEST_ROUNDS } from "../results/statistics/interval.ts";
import { retryingLostPages } from "./browser/lost-pages.ts";
import { cpusForHeats } from "./cpus.ts";
import { type HeatSettings, heatRunner } from "./heat.ts";
import { type Measurement, measurementOf, toCells } from "./measurement.ts";
import { idOf, type PlannedCell } from "./plan.ts";
import type { WorkloadOptions } from "./protocol.ts";
import { isBrowser } from "./runtimes.ts";
import { type Group, type Need, runRounds, type Schedule, WORKERS_PER_HEAT } from "./schedule.ts";
import type { Session } from "./session.ts";
import { refuseInvalid, verifyAnswers } from "./verify.ts";

const USUAL_SECONDS_PER_CELL = 0.41;
const USUAL_SECONDS_PER_BROWSER_CELL = 3;
const FEWEST_USUAL_SECONDS = 5;

export interface MeasureOptions extends Pick<WorkloadOptions, "width" | "seed"> {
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
  {
    assess,
    usualSeconds,
    ...settings
  }: Pick<Schedule, "assess" | "usualSeconds"> & Pick<HeatSettings, "alwaysWeighs" | "isGate" | "keepsTurns">,
): Promise<TimingOutcome> {
  const random = seededRandom(seed);
  const available = cpusForHeats();
  // A page's clock cannot leave out the time that another heat takes from it.
  const cpus = groups.flat().some(({ cell }) => isBrowser(cell.runtime)) ? available.slice(-1) : available;
  await runRounds(groups, {
    assess,
    usualSeconds,
    rounds,
    maxTime,
    random,
    runHeat: retryingLostPages(heatRunner(session, { ...settings, cpus, random })),
    heatsAtOnce: cpus.length,
    now: session.elapsedSeconds,
    onProgress: (progress) => session.watcher({ step: "timing", ...progress }),
  }).catch((error: unknown) => {
    if (!session.signal.aborted) throw error;
  });
  return { partial: session.signal.aborted, pinned: cpus[0] !== undefined };
}

/** One empty lookup for each warm scenario, engine and runtime. */
function floorsFor(cells: PlannedCell[]): PlannedCell[] {
  return groupBy(
    cells.filter(({ scenario }) => !scenario.startUp),
    (cell) => keyOf(idOf(cell), "strategy", "depth"),
  ).map(([first]) => ({
    ...first,
    strategy: undefined,
  }));
}

const isRacing = ({ cell, failure }: Measurement): boolean => cell.strategy !== undefined && failure === undefined;

/** The strategies of one scenario, depth, engine and runtime are rivals. The floor joins them if their heat has room. */
export function rivalsOf(measurements: Measurement[]): Group[] {
  return groupBy(measurements, ({ cell }) => keyOf(idOf(cell), "strategy"))
    .filter((rivals) => rivals.some(isRacing))
    .flatMap((rivals) =>
      rivals.length > WORKERS_PER_HEAT ? groupBy(rivals, ({ cell }) => String(cell.strategy === undefined)) : [rivals],
    );
}

/** Rivals get their first rounds together. Later ones go to the cells whose time is not yet known well enough. */
export function needsOfRivals(groups: Group[], precision: number): Need[] {
  const owed = FEWEST_ROUNDS;
  const canSettle = groups.flat().some(({ rounds }) => rounds.length >= owed);
  const cells = toCells(canSettle ? groups.flat() : [], precision);
  return groups.map((rivals) => {
    const unsettled = rivals.filter(
      (rival) => isRacing(rival) && !(cells.get(rival) as TimedCell | undefined)?.converged,
    );
    const isOwedRounds = rivals.some(({ rounds, failure }) => failure === undefined && rounds.length < owed);
    return { isSettled: unsettled.length === 0 && !isOwedRounds, owed, unsettled };
  });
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
    alwaysWeighs: false,
    isGate: false,
    assess: (groups) => needsOfRivals(groups, options.precision),
    usualSeconds: Math.max(
      FEWEST_USUAL_SECONDS,
      planned.reduce(
        (sum, { runtime }) => sum + (isBrowser(runtime) ? USUAL_SECONDS_PER_BROWSER_CELL : USUAL_SECONDS_PER_CELL),
        0,
      ),
    ),
  });
  const cells = [...toCells(measurements, options.precision)];
  return {
    cells: cells.flatMap(([{ cell }, result]) => (cell.strategy ? [result] : [])),
    floors: cells.flatMap(([{ cell }, result]) => (!cell.strategy && result.status === "ok" ? [result] : [])),
    ...outcome,
  };
}
