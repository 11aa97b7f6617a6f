import { middleOf } from "../../../results/statistics/middle.ts";
import type { Steps } from "./steps.ts";

const SLICE_NS = 200_000;
const WINDOW_NS = 2_000_000;
const FEWEST_WINDOWS = 3;
// Code is compiled after so many calls, not after so much time. A slow lookup gets more windows to make them.
const ENOUGH_LOOKUPS = 2000;
const WINDOWS_FOR_SLOW = 6;
const MOST_WINDOWS = 150;
// A call that takes this long has been compiled by its end.
const SELF_WARMING_NS = 100_000_000;
const CALLS_TO_COMPILE = 4000;
const STILL_FALLING = 0.97;

export interface WarmUp {
  nsPerLookup: number;
  steady: boolean;
}

/** Our own loop is compiled after so many calls, which would otherwise be reached in the middle of a long round. */
function* askOneByOne(
  run: (count: number) => unknown,
  now: () => number,
  stretch: number,
  keepAlive: () => void,
): Steps<number> {
  const end = now() + WINDOW_NS * stretch;
  let asked = 0;
  while (asked < CALLS_TO_COMPILE && now() < end) {
    // Each batch is about as large as all before it, so that the clock is seldom read.
    const batchEnd = 2 * asked + 1;
    for (; asked < batchEnd; asked++) {
      // A step costs more than a lookup, and would be compiled too.
      const pending = run(1);
      if (pending) yield pending;
    }
    keepAlive();
  }
  return asked;
}

function windowsNeeded(isSteady: boolean, lookupsAsked: number): number {
  if (!isSteady) return MOST_WINDOWS;
  return lookupsAsked >= ENOUGH_LOOKUPS ? FEWEST_WINDOWS : WINDOWS_FOR_SLOW;
}

/**
 * Runs until every query has been asked and the cost has stopped falling. Compiling, filling caches and first
 * touching the heap only ever make it fall; a rise is the machine's doing.
 */
export function* warmUp(
  run: (count: number) => unknown,
  now: () => number,
  queries: number,
  stretch = 1,
  keepAlive: () => void = () => {},
): Steps<WarmUp> {
  const windows: number[] = [];
  let count = 1;
  let asked = yield* askOneByOne(run, now, stretch, keepAlive);
  for (;;) {
    const slices: number[] = [];
    for (let spent = 0; spent < WINDOW_NS * stretch; ) {
      const start = now();
      yield run(count);
      const elapsed = Math.max(1, now() - start);
      keepAlive();
      slices.push(elapsed / count);
      spent += elapsed;
      asked += count;
      count = Math.max(1, Math.min(count * 2, Math.round((count * SLICE_NS * stretch) / elapsed)));
    }
    const nsPerLookup = middleOf(slices);
    if (nsPerLookup > SELF_WARMING_NS && asked >= queries) return { nsPerLookup, steady: true };
    const steady = windows.length > 0 && nsPerLookup > STILL_FALLING * Math.min(...windows);
    windows.push(nsPerLookup);
    if (windows.length >= windowsNeeded(steady, asked) && asked >= queries) return { nsPerLookup, steady };
  }
}
