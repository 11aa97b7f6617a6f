import type { Platform } from "../platform-shape.ts";

/** The machine may change its speed several times in a call this long, so no probe can speak for it. */
export const LONG_NS = 20_000_000;
// A slow call gets as many turns as fit in this time.
const MOST_TIMED_NS = 200_000_000;
const FEWEST_TURNS = 2;
const MOST_TIMES_THE_TURNS = 8;
const MOST_TIMES_THE_SLICES = 4;
const NEVER_CUT_BELOW_NS = 120_000_000;
// Queries differ in cost, so a round asks them all if it can in this time.
const LONGEST_WHOLE_PASS_NS = 32_000_000;

const MOST_STRETCH_FOR_SET_UP = 4;
// A survey of this many calls is not lengthened, however little of it they take.
const ENOUGH_CALLS = 20_000;

export interface TurnPlan {
  turns: number;
  /** Lookups that are not timed, at the start of each turn. */
  runUp: number;
  slicesPerTurn: number;
  mostSlicesPerTurn: number;
  lookupsPerSlice: number;
  /** Bursts that the warm-up has not met may make a turn last many times its plan. */
  longestTurnNs: number;
  isLong: boolean;
}

/** A longer round has more turns, so that rivals still alternate closely. */
export function mostTurnsOf({ count, roundNs }: Platform["turns"], leastNs: number): number {
  return Math.round(count * Math.min(MOST_TIMES_THE_TURNS, Math.max(1, leastNs / roundNs)));
}

/** `leastNs` is for a round that must be longer than usual. `stretch` makes that longer still, with no more turns. */
export function planTurns(
  usual: Platform["turns"],
  nsPerLookup: number,
  queries: number,
  leastNs = 0,
  stretch = 1,
): TurnPlan {
  const roundNs = Math.max(usual.roundNs, stretch * leastNs, Math.min(queries * nsPerLookup, LONGEST_WHOLE_PASS_NS));
  const lookupsPerSlice = Math.max(1, Math.round(usual.sliceNs / nsPerLookup));
  const ofSlowCalls = Math.min(usual.count, Math.max(FEWEST_TURNS, Math.floor(MOST_TIMED_NS / nsPerLookup)));
  const turns = Math.min(mostTurnsOf(usual, leastNs), Math.max(ofSlowCalls, Math.floor(roundNs / nsPerLookup)));
  const slicesPerTurn = Math.max(1, Math.round(roundNs / turns / (lookupsPerSlice * nsPerLookup)));
  return {
    turns,
    runUp: Math.floor(usual.runUpNs / nsPerLookup),
    slicesPerTurn,
    mostSlicesPerTurn: MOST_TIMES_THE_SLICES * slicesPerTurn,
    lookupsPerSlice,
    longestTurnNs: Math.max(NEVER_CUT_BELOW_NS, (MOST_TIMES_THE_SLICES * roundNs) / turns),
    isLong: nsPerLookup > LONG_NS,
  };
}

/** For lookups that have proved this many times as fast as planned, after a noisy or unfinished warm-up. */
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
  const stretch = Math.min(MOST_STRETCH_FOR_SET_UP, wanted);
  return { stretch, isShort: stretch < wanted / 4 };
}
