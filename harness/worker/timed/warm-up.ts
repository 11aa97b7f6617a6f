import { median } from "../../../results/statistics/quiet-time.ts";
import { SLOW_CALL_NS } from "../../protocol.ts";
import type { Platform } from "../platform-shape.ts";
import type { Steps } from "./slices.ts";

const FEWEST_WINDOWS = 3;
const MOST_WINDOWS = 120;
// Code is compiled after so many calls, not after so much time. A slow call gets twice the windows to make them.
const CALLS_TO_COMPILE = 4000;
const STILL_FALLING = 0.97;

export interface WarmUp {
  nsPerCall: number;
  calls: number;
  steady: boolean;
  /** It has made too few calls for our own loop to be compiled. */
  isLoopCold: boolean;
}

interface Surroundings {
  now: () => number;
  keepAlive: () => void;
  /** A window is as long as a usual turn, and is sliced like one. */
  turns: Platform["turns"];
}

/** Our own loop is compiled after so many calls, which would otherwise be reached in the middle of a long round. */
function* callOneByOne(
  run: (count: number) => unknown,
  { now, keepAlive }: Surroundings,
  mostNs: number,
): Steps<number> {
  const end = now() + mostNs;
  let calls = 0;
  while (calls < CALLS_TO_COMPILE && now() < end) {
    // Each batch is about as large as all before it, so that the clock is seldom read.
    const batchEnd = 2 * calls + 1;
    for (; calls < batchEnd; calls++) {
      // A step costs more than a call, and would be compiled too.
      const pending = run(1);
      if (pending) yield pending;
    }
    keepAlive();
  }
  return calls;
}

function windowsNeeded({ steady, isLoopCold }: WarmUp): number {
  if (!steady) return MOST_WINDOWS;
  return isLoopCold ? 2 * FEWEST_WINDOWS : FEWEST_WINDOWS;
}

/**
 * Runs until every input has been used and the cost has stopped falling. Compiling, filling caches and first
 * touching the heap only ever make it fall; a rise is the machine's doing.
 */
export function* warmUp(run: (count: number) => unknown, inputs: number, surroundings: Surroundings): Steps<WarmUp> {
  const { now, keepAlive, turns } = surroundings;
  const windowNs = turns.roundNs / turns.count;
  const windows: number[] = [];
  let count = 1;
  let calls = yield* callOneByOne(run, surroundings, windowNs);
  for (;;) {
    const slices: number[] = [];
    for (let spent = 0; spent < windowNs; ) {
      const start = now();
      yield run(count);
      const elapsed = Math.max(1, now() - start);
      keepAlive();
      slices.push(elapsed / count);
      spent += elapsed;
      calls += count;
      count = Math.max(1, Math.min(count * 2, Math.round((count * turns.sliceNs) / elapsed)));
    }
    // It passes over a collection or an interruption.
    const nsPerCall = median(slices);
    const isSlow = nsPerCall > SLOW_CALL_NS;
    const steady = isSlow || (windows.length > 0 && nsPerCall > STILL_FALLING * Math.min(...windows));
    windows.push(nsPerCall);
    // One collection may fill a whole window, and a round that was planned by that would be far too short.
    const usualNs = Math.min(nsPerCall, median(windows.slice(-FEWEST_WINDOWS)));
    const warmed = { nsPerCall: usualNs, calls, steady, isLoopCold: calls < CALLS_TO_COMPILE };
    if (calls >= inputs && (isSlow || windows.length >= windowsNeeded(warmed))) return warmed;
  }
}
