// The one limit on a command's time.

import { MINIMUM_ROUNDS } from "../../results/statistics/interval.ts";
import type { Benchmark } from "../benchmark.ts";
import { isBrowser } from "../launching/runtimes.ts";

/** The intervals' half-width, in percent, that the seconds below are for. */
export const USUAL_PRECISION = 5;

// For each benchmark: about twice what it takes to settle on two calm cores.
const SECONDS = {
  calibrated: 0.2,
  // Each of its rounds is a new process. An engine's opinion takes about as long as all of those.
  calibratedStartUp: 0.5,
  // It has a survey, and may import a large library in every round.
  other: 1.5,
  inBrowser: 4,
};
// A run of fewer gets the time of this many, since none that settles early leaves time to the others.
const FEWEST_BENCHMARKS = 20;
// An undecided gate holds up a change, and large code may need dozens of rounds.
const SECONDS_TO_DECIDE = 90;
// The rest is for writing the results.
const SHARE_FOR_ROUNDS = 0.96;

export interface Limits {
  precision: number;
  rounds?: number;
  maxTime?: number;
  surveyTime?: number;
}

export interface Budget {
  /** Infinite where `--rounds` alone says how much to do. */
  seconds: number;
  /** On the session's clock. A round that is not done by `deadline` is dropped. */
  startedAt: number;
  deadline: number;
  /** The user has set it, so not even a slow call gets more than its first round beyond it. */
  isFirm: boolean;
}

function secondsFor({ runtime, isCalibrated, isStartUp, loadSeconds }: Benchmark, isPaired: boolean): number {
  if (isBrowser(runtime)) return SECONDS.inBrowser;
  if (loadSeconds !== undefined) return Math.max(SECONDS.other, MINIMUM_ROUNDS * loadSeconds) * (isPaired ? 1 : 2);
  if (isPaired || !isCalibrated || runtime.kind !== "node") return SECONDS.other;
  return isStartUp ? SECONDS.calibratedStartUp : SECONDS.calibrated;
}

interface Work {
  benchmarks: Benchmark[];
  /** They are pairs that each need a verdict, which takes more rounds than a time does. */
  isPaired: boolean;
  /** What the command has to do before its rounds, such as checking answers. */
  otherSeconds?: number;
  /** An engine is to time each of them as well. */
  asksEngines?: boolean;
}

function usualSeconds(work: Work, { precision, surveyTime = 0 }: Limits): number {
  const { benchmarks, isPaired, otherSeconds = 0, asksEngines } = work;
  const forRounds = benchmarks.reduce((sum, benchmark) => sum + secondsFor(benchmark, isPaired), 0);
  // A survey may ask for rounds of its own length.
  const forSurveys = MINIMUM_ROUNDS * surveyTime * benchmarks.filter(({ isStartUp }) => !isStartUp).length;
  const forOpinions = (asksEngines ? benchmarks : [])
    .map((benchmark) => Math.max(SECONDS.calibratedStartUp, secondsFor(benchmark, false)))
    .reduce((sum, seconds) => sum + seconds, 0);
  const forRest = forSurveys + forOpinions + otherSeconds;
  if (isPaired) return SECONDS_TO_DECIDE + forRounds + forRest;
  // An interval narrows with the root of the rounds.
  const forPrecision = Math.max(1, USUAL_PRECISION / precision) ** 2;
  return forPrecision * forRounds * Math.max(1, FEWEST_BENCHMARKS / Math.max(1, benchmarks.length)) + forRest;
}

export function budgetFor(work: Work, limits: Limits, now: number): Budget {
  const { maxTime, rounds } = limits;
  const seconds = maxTime ?? (rounds === undefined ? usualSeconds(work, limits) : Number.POSITIVE_INFINITY);
  return { seconds, startedAt: now, deadline: now + SHARE_FOR_ROUNDS * seconds, isFirm: maxTime !== undefined };
}
