import { LONG_NS, SLOW_CALL_NS, USUAL_ROUND_NS } from "../../protocol.ts";
import type { Platform } from "../platform-shape.ts";

const FEWEST_TURNS = 2;
// How far a turn may outgrow its plan, when the calls prove faster or a set-up takes their time.
const MOST_STRETCH = 4;
const MATCHED = { sliceNs: 1e6, turnNs: 1e9 };
const WAITING_SLICE_NS = 1e6;
// A survey that has met this many lumps of the largest size has their share right.
const FEWEST_LUMPS = 3;
const LARGE_SHARE = 0.2;
// A survey of this many calls is not lengthened, however little of it they take.
const ENOUGH_CALLS = 20_000;

export interface TurnPlan {
  turns: number;
  /** Calls that are not timed, at the start of each turn. */
  runUp: number;
  sliceNs: number;
  slicesPerTurn: number;
  mostSlicesPerTurn: number;
  callsPerSlice: number;
  /** Bursts that the warm-up has not met may make a turn last many times its plan. */
  longestTurnNs: number;
  isLong: boolean;
}

/** A longer round has more turns, so that rivals still alternate closely. */
function mostTurnsOf({ count, roundNs }: Platform["turns"], leastNs: number): number {
  return Math.round(count * Math.min(SLOW_CALL_NS / USUAL_ROUND_NS, Math.max(1, leastNs / roundNs)));
}

/** `leastNs` is for a round that must be longer than usual. `stretch` makes that longer still, with no more turns. */
export function planTurns(
  usual: Platform["turns"],
  nsPerCall: number,
  inputs: number,
  leastNs = 0,
  stretch = 1,
): TurnPlan {
  // Inputs differ in cost, so a round uses them all unless that would make it long.
  const roundNs = Math.max(usual.roundNs, stretch * leastNs, Math.min(inputs * nsPerCall, LONG_NS));
  const callsPerSlice = Math.max(1, Math.round(usual.sliceNs / nsPerCall));
  const ofSlowCalls = Math.min(
    usual.count,
    Math.max(FEWEST_TURNS, Math.floor((FEWEST_TURNS * SLOW_CALL_NS) / nsPerCall)),
  );
  const turns = Math.min(mostTurnsOf(usual, leastNs), Math.max(ofSlowCalls, Math.floor(roundNs / nsPerCall)));
  const slicesPerTurn = Math.max(1, Math.round(roundNs / turns / (callsPerSlice * nsPerCall)));
  return {
    turns,
    runUp: Math.floor(usual.runUpNs / nsPerCall),
    sliceNs: usual.sliceNs,
    slicesPerTurn,
    mostSlicesPerTurn: MOST_STRETCH * slicesPerTurn,
    callsPerSlice,
    longestTurnNs: Math.max(SLOW_CALL_NS, (MOST_STRETCH * roundNs) / turns),
    isLong: nsPerCall > LONG_NS,
  };
}

/**
 * For a call that waits for events. The thread that serves it goes idle while we pause between two slices, and the next call
 * pays for waking it. So the same calls are made in fewer slices.
 */
export function withFewerPauses(plan: TurnPlan, nsPerCall: number): TurnPlan {
  const callsPerTurn = plan.slicesPerTurn * plan.callsPerSlice;
  const slicesPerTurn = Math.min(plan.slicesPerTurn, Math.ceil((callsPerTurn * nsPerCall) / WAITING_SLICE_NS));
  const callsPerSlice = Math.round(callsPerTurn / slicesPerTurn);
  return { ...plan, slicesPerTurn, callsPerSlice, mostSlicesPerTurn: MOST_STRETCH * slicesPerTurn };
}

/** For calls that have proved this many times as fast as planned, after a noisy or unfinished warm-up. */
export function slicesAtSpeedUp({ slicesPerTurn, mostSlicesPerTurn }: TurnPlan, speedUp: number): number {
  return Math.min(mostSlicesPerTurn, Math.round(slicesPerTurn * Math.max(1, speedUp)));
}

/**
 * A set-up takes a survey's time from the calls. `stretch` makes up for that within a limit, and `isShort` says that
 * the calls still get under a quarter of it. `nsPerCall` has the set-up in it, and `timedShare` of it is the call's own.
 */
export function allowForSetUp(
  surveyNs: number,
  nsPerCall: number,
  timedShare: number,
): { stretch: number; isShort: boolean } {
  const wanted = Math.max(1, Math.min(1 / timedShare, (ENOUGH_CALLS * nsPerCall) / surveyNs));
  const stretch = Math.min(MOST_STRETCH, wanted);
  return { stretch, isShort: stretch < wanted / MOST_STRETCH };
}

/** The time of all slices so far, of the longest, and of those that were many times the fastest. */
export type Spent = Record<"ns" | "longestNs" | "inLumpsNs", number>;

/**
 * A survey is planned by the usual call, and so takes many times its plan where much of the time goes into lumps, such as
 * collections. This is how much of such a survey is done. It is 0 for any other.
 */
export function shareInLumps({ ns, longestNs, inLumpsNs }: Spent, surveyNs: number): number {
  return inLumpsNs > LARGE_SHARE * ns ? ns / Math.max(surveyNs, FEWEST_LUMPS * longestNs) : 0;
}

/** For two sides that run at once. They meet the same speed, so they need few probes, and turns only to show that they are alive. */
export function planMatchedTurns(usual: Platform["turns"], nsPerCall: number, roundNs: number): TurnPlan {
  const callsPerSlice = Math.max(1, Math.round(MATCHED.sliceNs / nsPerCall));
  const slices = Math.max(FEWEST_TURNS, Math.round(roundNs / nsPerCall / callsPerSlice));
  const turns = Math.min(slices, Math.ceil(roundNs / MATCHED.turnNs));
  const slicesPerTurn = Math.round(slices / turns);
  return {
    ...{ turns, slicesPerTurn, callsPerSlice, runUp: 0, sliceNs: usual.sliceNs, mostSlicesPerTurn: slicesPerTurn },
    longestTurnNs: MOST_STRETCH * MATCHED.turnNs,
    isLong: nsPerCall > LONG_NS,
  };
}
