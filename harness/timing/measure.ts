import { groupBy } from "../../input/collections.ts";
import { seededRandom } from "../../lookup/random.ts";
import { keyOf } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";
import { refuseInvalid, verifyAnswers } from "../checking/verify.ts";
import { isBrowser } from "../launching/runtimes.ts";
import { type CellOptions, type Measurement, measurementOf, toCells } from "../planning/measurement.ts";
import { idOf, isAllBuiltIn, type PlannedCell } from "../planning/plan.ts";
import type { Session } from "../session/session.ts";
import { cpusForHeats } from "./cpus.ts";
import { type HeatSettings, heatRunner } from "./heat.ts";
import { makingRoomForSurvivors, retryingLostPages } from "./repeat-heats.ts";
import { lengthenSurveys } from "./round-length.ts";
import { needsOfRivals, rivalsOf } from "./run-needs.ts";
import { type Group, runRounds, type Schedule } from "./schedule.ts";

// When a run stops waiting for cells that have not settled.
const USUAL_SECONDS_PER_CELL = { builtIn: 0.23, other: 0.8, inBrowser: 3 };
const FEWEST_USUAL_SECONDS = 4;
const EXTRA_SECONDS_PER_CELL = 0.3;

export interface MeasureOptions extends CellOptions {
  precision: number;
  rounds?: number;
  maxTime?: number;
}

export interface TimingOutcome {
  /** Ctrl-C cut it short. */
  partial: boolean;
  pinned: boolean;
}

/** One entry for each heat that may run at once. */
function cpusFor(measurements: Measurement[]): (number | undefined)[] {
  // On one CPU, work that runs side by side would read as if it ran in a row.
  if (measurements.some(({ startsOtherCode, waitsForEvents }) => startsOtherCode || waitsForEvents)) return [undefined];
  const available = cpusForHeats();
  // A page's clock cannot leave out the time that another heat takes from it.
  return measurements.some(({ cell }) => isBrowser(cell.runtime)) ? available.slice(-1) : available;
}

/** Runs the groups' rounds in real workers. */
export async function timeGroups(
  session: Session,
  groups: Group[],
  { seed, rounds, maxTime, surveyTime }: MeasureOptions,
  {
    assess,
    usualSeconds,
    extraSeconds,
    ...settings
  }: Pick<Schedule, "assess" | "usualSeconds" | "extraSeconds"> &
    Pick<HeatSettings, "alwaysWeighs" | "isGate" | "threshold">,
): Promise<TimingOutcome> {
  if ([rounds, maxTime, surveyTime].every((limit) => limit === undefined)) lengthenSurveys(groups);
  const random = seededRandom(seed);
  const cpus = cpusFor(groups.flat());
  const { runHeat, stopSpares } = heatRunner(session, { ...settings, cpus, random });
  await runRounds(groups, {
    assess,
    usualSeconds,
    extraSeconds,
    rounds,
    maxTime,
    random,
    runHeat: makingRoomForSurvivors(retryingLostPages(runHeat), settings.isGate),
    heatsAtOnce: cpus.length,
    now: session.elapsedSeconds,
    onProgress: (progress) => session.watcher({ step: "timing", ...progress }),
  }).catch((error: unknown) => {
    if (!session.signal.aborted) throw error;
  });
  stopSpares();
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

function usualSecondsFor(cell: PlannedCell): number {
  if (isBrowser(cell.runtime)) return USUAL_SECONDS_PER_CELL.inBrowser;
  return isAllBuiltIn(cell) ? USUAL_SECONDS_PER_CELL.builtIn : USUAL_SECONDS_PER_CELL.other;
}

/** Our own cells' first round checks every answer. Only a separate process can show that a cold one's cache is cold. */
function needsCheckingFirst({ cell }: Measurement): boolean {
  return !isAllBuiltIn(cell) || cell.scenario.coldVersionOf !== undefined || cell.runtime.kind !== "node";
}

export async function measure(
  session: Session,
  planned: PlannedCell[],
  options: MeasureOptions,
): Promise<Pick<Results, "cells" | "floors"> & TimingOutcome> {
  const measurements = [...planned, ...floorsFor(planned)].map((cell) => measurementOf(cell, options));
  await verifyAnswers(session, measurements.filter(needsCheckingFirst));
  refuseInvalid(measurements);
  const outcome = await timeGroups(session, rivalsOf(measurements), options, {
    alwaysWeighs: false,
    isGate: false,
    assess: (groups) => needsOfRivals(groups, options),
    usualSeconds: Math.max(
      FEWEST_USUAL_SECONDS,
      planned.reduce((sum, cell) => sum + usualSecondsFor(cell), 0),
    ),
    extraSeconds: EXTRA_SECONDS_PER_CELL * planned.length,
  });
  const cells = [...toCells(measurements, options.precision)];
  return {
    cells: cells.flatMap(([{ cell }, result]) => (cell.strategy ? [result] : [])),
    floors: cells.flatMap(([{ cell }, result]) => (!cell.strategy && result.status === "ok" ? [result] : [])),
    ...outcome,
  };
}
