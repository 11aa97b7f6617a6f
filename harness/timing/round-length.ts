// How long a cell's next round is. The usual one is short, and a user's code may have costs that come less often.

import type { Observation } from "../../results/schema.ts";
import { FEWEST_ROUNDS } from "../../results/statistics/interval.ts";
import { isAllBuiltIn, type PlannedCell } from "../planning/plan.ts";

const USUAL_SURVEY_SECONDS = 0.25;
// A command with few cells can afford longer ones.
const SECONDS_FOR_ALL_SURVEYS = 1.25;
const LONGEST_USUAL_SURVEY_SECONDS = 1;
// Every slice of it is kept in memory.
export const MAX_SURVEY_SECONDS = 30;
// A cell that needs more rounds than the fewest gains more from their length than it pays.
const LATER_ROUND_NS = 24_000_000;
// The same holds further in a gate. In a run it would move the cost of an error, since our own frames get compiled.
const LONG_GATE_ROUNDS = { from: 9, ns: 80_000_000 };
// The usual round suits this threshold, in percent.
const USUAL = { threshold: 5, roundNs: 10_000_000 };

interface Timed {
  surveyNs?: number;
  rounds: Observation[];
  failure?: object;
}

/** `npm run calibrate` holds the built-in cells to a long loop. A cold one fills caches without end, and is not among them. */
function isKnownToBeEven(cell: PlannedCell): boolean {
  return cell.strategy === undefined || (isAllBuiltIn(cell) && cell.scenario.coldVersionOf === undefined);
}

/** The length of its first round, if that is to be a survey: a long one, which tells how long the others must be. */
export function surveyNsOf(cell: PlannedCell, surveyTime: number | undefined): number | undefined {
  if (cell.scenario.startUp || (surveyTime === undefined && isKnownToBeEven(cell))) return undefined;
  return 1e9 * (surveyTime ?? USUAL_SURVEY_SECONDS);
}

/** A gate's two sides count as one cell. */
export function lengthenSurveys(groups: Timed[][]): void {
  const surveyed = groups.filter((group) => group.some(awaitsSurvey));
  const cells = surveyed.flat().filter(awaitsSurvey);
  const share = SECONDS_FOR_ALL_SURVEYS / Math.max(surveyed.length, cells.length / 2);
  for (const cell of cells)
    cell.surveyNs = 1e9 * Math.min(LONGEST_USUAL_SURVEY_SECONDS, Math.max(USUAL_SURVEY_SECONDS, share));
}

export function awaitsSurvey({ surveyNs, rounds, failure }: Timed): boolean {
  return surveyNs !== undefined && rounds.length === 0 && failure === undefined;
}

/** Zero for a cell that the usual round suits. */
export function neededNsOf({ rounds }: Timed): number {
  return rounds[0]?.neededNs ?? 0;
}

/** Zero for the usual length. */
export function nextRoundNs(timed: Timed): number {
  if (awaitsSurvey(timed)) return timed.surveyNs as number;
  return Math.max(neededNsOf(timed), timed.rounds.length < FEWEST_ROUNDS ? 0 : LATER_ROUND_NS);
}

/** A finer threshold gets longer rounds from the start, or the noise of the first few would stay in its interval. */
export function nextGateRoundNs(timed: Timed, threshold: number): number {
  if (awaitsSurvey(timed)) return nextRoundNs(timed);
  const forThreshold = threshold < USUAL.threshold ? USUAL.roundNs * (USUAL.threshold / threshold) ** 2 : 0;
  const isLate = timed.rounds.length >= LONG_GATE_ROUNDS.from;
  return Math.max(nextRoundNs(timed), isLate ? LONG_GATE_ROUNDS.ns : Math.min(LONG_GATE_ROUNDS.ns, forThreshold));
}
