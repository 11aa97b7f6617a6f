// What a worker is told to do in one round. The usual round is short, and a user's code may have costs that come less often.

import { MINIMUM_ROUNDS } from "../../results/statistics/interval.ts";
import type { Benchmark, Measurement } from "../benchmark.ts";
import { isBrowser } from "../launching/runtimes.ts";
import {
  type Behaviour,
  LONG_NS,
  longestQueue,
  SLOW_CALL_NS,
  type StartUpJob,
  type TimingJob,
  USUAL_ROUND_NS,
} from "../protocol.ts";
import { type Limits, USUAL_PRECISION } from "./budget.ts";
import { type Entrant, processKeyOf } from "./heat.ts";

export const USUAL_SURVEY_SECONDS = 0.25;
// A command with few benchmarks can afford longer ones.
const SECONDS_FOR_ALL_SURVEYS = 1;
/** Every slice of a survey is kept in memory. */
export const MAX_SURVEY_SECONDS = 30;
// As a share of the round that follows it.
const SHORTEST_LEAD_IN = 0.25;
// A round that needs one holds several cycles of its rare cost, so this much of it is a whole cycle.
const MATCHED_LEAD_IN = 0.5;
const FIRST_SHARE_OF_ROUND = 0.5;
// The same calls would then take one side too long, and the lumps matter little.
const FAR_SLOWER = 4;
// Starting a user's code takes far longer than a usual round, and a pair's ratio is twice as steady over this long.
const PAIRED_ROUND_NS = 6 * USUAL_ROUND_NS;
// Until the old generation has been through a few collections, garbage that survives costs up to half as much again.
const HEAP_GROWTH_NS = 350e6;

export interface RoundSettings {
  /** The groups are the two sides of comparisons. */
  isPaired: boolean;
  /** The smallest difference that a pair must show, in percent. */
  threshold?: number;
  /** Allocation is measured in every round, and not only in the first. */
  alwaysWeighs?: boolean;
  keepsTurns?: boolean;
}

/** How long the first round of a benchmark is. Zero is the usual length, which makes it no survey. */
export type SurveyLength = (benchmark: Benchmark) => number;

export function surveyLengthAmong(groups: Measurement[][], { surveyTime, rounds, maxTime }: Limits): SurveyLength {
  const isSurveyed = ({ isStartUp, isCalibrated }: Benchmark): boolean =>
    !isStartUp && (!isCalibrated || surveyTime !== undefined);
  const counts = groups.map(
    (group) => group.filter(({ benchmark, failure }) => isSurveyed(benchmark) && !failure).length,
  );
  // The two sides of a pair count as one.
  const surveys = counts.reduce((sum, count) => sum + Math.ceil(count / 2), 0);
  const share = rounds === undefined && maxTime === undefined ? SECONDS_FOR_ALL_SURVEYS / Math.max(1, surveys) : 0;
  const seconds = surveyTime ?? Math.max(USUAL_SURVEY_SECONDS, share);
  return (benchmark) => (isSurveyed(benchmark) ? 1e9 * seconds : 0);
}

/** What its survey has asked for. Zero for a benchmark that the usual round suits. */
export function neededNsOf({ rounds }: Pick<Measurement, "rounds">): number {
  return rounds[0]?.neededNs ?? 0;
}

/** A benchmark that the minimum has not settled gains more from longer rounds than it pays, so they double. */
export function laterRoundNs(measurement: Pick<Measurement, "rounds">, settings: RoundSettings): number {
  const { isPaired, threshold = USUAL_PRECISION } = settings;
  const doublings = Math.max(0, measurement.rounds.length + 1 - MINIMUM_ROUNDS);
  // A finer threshold gets longer rounds from the start, or the noise of the first few would stay in its interval.
  const times = Math.max(2 ** doublings, (USUAL_PRECISION / threshold) ** 2);
  // In a run, longer ones would move the cost of an error, since our own frames get compiled. A pair's sides move alike.
  const longest = isPaired ? SLOW_CALL_NS : LONG_NS;
  const least = isPaired && measurement.rounds[0]?.paceNs ? PAIRED_ROUND_NS : 0;
  return Math.max(neededNsOf(measurement), least, times > 1 ? Math.min(longest, times * USUAL_ROUND_NS) : 0);
}

/** Where one side of a pair queues work, both wait for it, so that the wait itself is no difference. */
function behaviourAmong({ behaviour }: Measurement, alike: Measurement[]): Behaviour {
  const queues = longestQueue(alike.map((each) => each.behaviour.queues));
  const hooksQueue = longestQueue(alike.map((each) => each.behaviour.hooksQueue));
  return { ...behaviour, queues, hooksQueue, holdsWeakly: alike.some((each) => each.behaviour.holdsWeakly) };
}

type Length = Pick<TimingJob, "roundNs" | "leadInNs" | "paceNs" | "matchedWarmUpCalls">;

/**
 * Where costs come in lumps, such as collections, a round's time depends on how many fall into it and on the machine's speed
 * just then, which no probe sees. The sides of a pair meet the same of both if they make the same calls at the same time.
 * That takes a survey of each.
 */
function laterLength(member: Measurement, alike: Measurement[], round: Round): Length {
  const neededNs = Math.max(...alike.map(neededNsOf));
  const roundNs = Math.max(...alike.map((each) => laterRoundNs(each, round)));
  // Without it, every round would meet the same part of a burst's cycle, and a benchmark's first moments.
  const leadInNs = (SHORTEST_LEAD_IN + round.startsAt) * neededNs;
  const surveys = alike.map(({ rounds }) => rounds[0]);
  const paces = surveys.map((survey) => survey?.paceNs ?? 0);
  const paceNs = Math.max(...paces);
  const canMatch = round.isPaired && round.isPinned && member.benchmark.runtime.kind === "node";
  if (!canMatch || paceNs >= FAR_SLOWER * Math.min(...paces))
    return { roundNs, leadInNs, paceNs: neededNs > 0 ? member.rounds[0]?.paceNs : undefined };
  // It then ends with a collection of all that is young, which would be too much of a short round.
  const isGrown = surveys.some((survey) => survey?.grownYoungGeneration);
  // Its lumps are collections, and a matched round pays for its share of the next. So it is whole only if it stays undecided.
  const hasCollections = neededNs > 0 && isGrown;
  const share = hasCollections && member.rounds.length < MINIMUM_ROUNDS ? FIRST_SHARE_OF_ROUND : 1;
  return {
    roundNs: Math.max(isGrown || neededNs > PAIRED_ROUND_NS ? SLOW_CALL_NS : 0, share * roundNs),
    leadInNs: share * MATCHED_LEAD_IN * round.startsAt * neededNs,
    paceNs,
    matchedWarmUpCalls: Math.max(...surveys.map((survey) => survey?.warmUpCalls ?? 1)),
  };
}

export interface Round extends RoundSettings {
  surveyNsOf: SurveyLength;
  /** The heat has a CPU of its own. */
  isPinned?: boolean;
  /** A survey need only show a large change. */
  isBrief?: boolean;
  /** A random fraction. */
  startsAt: number;
  /** Those whose survey is repeated with the young generation that plain Node would grow to. */
  cramped?: Measurement[];
}

function jobFor(member: Measurement, alike: Measurement[], round: Round): TimingJob | StartUpJob {
  const { isPaired, startsAt, cramped = [] } = round;
  const { benchmark, rounds } = member;
  const { definition } = benchmark;
  const isFirst = rounds.length === 0;
  const common = { modules: [definition.modules], definition, behaviour: behaviourAmong(member, alike), isFirst };
  if (benchmark.isStartUp)
    return { task: "start-up", ...common, isPaired, timesLater: !isPaired && rounds.length < MINIMUM_ROUNDS };
  const fullSurveyNs = isFirst ? Math.max(...alike.map((each) => round.surveyNsOf(each.benchmark))) : 0;
  const surveyNs = round.isBrief ? Math.min(SLOW_CALL_NS, fullSurveyNs) : fullSurveyNs;
  const hasGrownYoungGeneration = alike.some(
    (each) => cramped.includes(each) || each.behaviour.hasCostlySurvivors || each.rounds[0]?.grownYoungGeneration,
  );
  return {
    task: "time",
    ...common,
    weighs: isFirst || round.alwaysWeighs === true,
    ...(surveyNs > 0 ? { roundNs: surveyNs, leadInNs: 0 } : laterLength(member, alike, round)),
    isSurvey: surveyNs > 0,
    // The two sides of a pair share more of the noise in shorter turns. A page's turns are dear.
    alternatesClosely: isPaired && surveyNs === 0 && !isBrowser(benchmark.runtime),
    timesEmptyCall: isPaired && rounds.length < MINIMUM_ROUNDS,
    hasGrownYoungGeneration,
    // The sides of a pair pay that alike.
    heapGrowthNs: hasGrownYoungGeneration && !isPaired ? HEAP_GROWTH_NS : undefined,
    keepsTurns: round.keepsTurns,
    startsAt,
    mayStay: processKeyOf(member) !== undefined && !hasGrownYoungGeneration,
  };
}

export function entrantsOf(members: Measurement[], round: Round): Entrant[] {
  return members.map((member) => ({ member, job: jobFor(member, round.isPaired ? members : [member], round) }));
}
