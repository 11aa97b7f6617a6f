import { median } from "../../../results/statistics/quiet-time.ts";
import { SLOW_CALL_NS } from "../../protocol.ts";
import type { Steps } from "./slices.ts";

const WINDOW_NS = 2_000_000;
// Its median passes over a collection or an interruption.
const SLICES_IN_WINDOW = 10;
const FEWEST_WINDOWS = 3;
const MOST_WINDOWS = 150;
// Code is compiled after so many calls, not after so much time. A slow call gets twice the windows to make them.
const CALLS_TO_COMPILE = 4000;
const STILL_FALLING = 0.97;

export interface WarmUp {
  nsPerCall: number;
  steady: boolean;
}

/** Our own loop is compiled after so many calls, which would otherwise be reached in the middle of a long round. */
function* callOneByOne(
  run: (count: number) => unknown,
  now: () => number,
  stretch: number,
  keepAlive: () => void,
): Steps<number> {
  const end = now() + WINDOW_NS * stretch;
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

function windowsNeeded(isSteady: boolean, calls: number): number {
  if (!isSteady) return MOST_WINDOWS;
  return calls >= CALLS_TO_COMPILE ? FEWEST_WINDOWS : 2 * FEWEST_WINDOWS;
}

/**
 * Runs until every input has been used and the cost has stopped falling. Compiling, filling caches and first
 * touching the heap only ever make it fall; a rise is the machine's doing.
 */
export function* warmUp(
  run: (count: number) => unknown,
  now: () => number,
  inputs: number,
  stretch = 1,
  keepAlive: () => void = () => {},
): Steps<WarmUp> {
  const windows: number[] = [];
  let count = 1;
  let calls = yield* callOneByOne(run, now, stretch, keepAlive);
  for (;;) {
    const slices: number[] = [];
    for (let spent = 0; spent < WINDOW_NS * stretch; ) {
      const start = now();
      yield run(count);
      const elapsed = Math.max(1, now() - start);
      keepAlive();
      slices.push(elapsed / count);
      spent += elapsed;
      calls += count;
      count = Math.max(1, Math.min(count * 2, Math.round((count * WINDOW_NS * stretch) / SLICES_IN_WINDOW / elapsed)));
    }
    const nsPerCall = median(slices);
    if (nsPerCall > SLOW_CALL_NS && calls >= inputs) return { nsPerCall, steady: true };
    const steady = windows.length > 0 && nsPerCall > STILL_FALLING * Math.min(...windows);
    windows.push(nsPerCall);
    if (windows.length >= windowsNeeded(steady, calls) && calls >= inputs) return { nsPerCall, steady };
  }
}
