// Tells a leak from a cache that fills, by what stays over stretches of calls that each double their number.

import { COMPILING_BYTES } from "../../protocol.ts";

/** What is alive after so many calls in all. */
export interface Reading {
  calls: number;
  bytes: number;
}

export interface Growth {
  /** `piling` may yet be a cache. `unclear` may be the compiler's own data. */
  kind: "none" | "unclear" | "piling" | "leak";
  bytesPerCall: number;
}

// Half of an array's slot.
const LEAST_BYTES_PER_CALL = 4;
const FEWEST_CALLS_IN_STRETCH = 90;
// What our own notes on a reading take.
const BYTES_OF_READING = 500;
const STRETCHES = 3;
// An array grows in steps, so one stretch of a leak may get 0.4 of another's share.
const STEADY_WITHIN = 3;
// What the compilers add never comes as evenly as this, so even a small pile then counts.
const EVEN = { within: 1.25, bytes: 2000 };
const LARGEST_CACHE_ENTRIES = 10_000;
// Once a cache is full, its table still doubles one more time. That adds at most so much for a call.
const TABLE = { callsPerEntry: 2, bytesPerCall: 200 };

/** After how many calls the reading with that index is due. They are far from powers of two, where a Map doubles. */
export function callsAt(index: number): number {
  return Math.round(1500 * 2 ** (index - 8));
}

function rateBetween(from: Reading, to: Reading): number {
  return (to.bytes - from.bytes) / (to.calls - from.calls);
}

/** `ownBytes` are left out of each stretch. */
function ratesOf(readings: Reading[], ownBytes = 0): number[] {
  return readings
    .slice(1)
    .map(({ calls, bytes }, index) => rateBetween(readings[index] as Reading, { calls, bytes: bytes - ownBytes }));
}

/** Something unrelated may be freed in one stretch and hide a leak, so that takes one more. */
function hasStopped(readings: Reading[]): boolean {
  const late = readings.filter(({ calls }) => calls >= FEWEST_CALLS_IN_STRETCH);
  const needed = ratesOf(late.slice(-3)).some((rate) => rate < -LEAST_BYTES_PER_CALL) ? STRETCHES : 2;
  const rates = ratesOf(late, BYTES_OF_READING);
  return rates.length >= needed && rates.slice(-needed).every((rate) => rate < LEAST_BYTES_PER_CALL);
}

export function growthOf(readings: Reading[], leastPileBytes: number): Growth {
  if (hasStopped(readings)) return { kind: "none", bytesPerCall: 0 };
  const recent = readings.slice(-STRETCHES - 1);
  const [first, , previous, last] = recent;
  if (!first || !previous || !last) return { kind: "unclear", bytesPerCall: 0 };
  const rates = ratesOf(recent);
  const latest = rateBetween(previous, last);
  const isSteady = rates.every((rate) => rate >= LEAST_BYTES_PER_CALL && rate <= STEADY_WITHIN * latest);
  const pile = last.bytes - previous.bytes;
  const isEven =
    pile >= EVEN.bytes && rates.every((rate) => rate < EVEN.within * latest && latest < EVEN.within * rate);
  if (!isSteady || (pile < leastPileBytes && !isEven)) return { kind: "unclear", bytesPerCall: 0 };
  const fullAfter = LARGEST_CACHE_ENTRIES * (latest > TABLE.bytesPerCall ? 1 : TABLE.callsPerEntry);
  const isLeak = previous.calls > fullAfter && pile >= COMPILING_BYTES;
  return { kind: isLeak ? "leak" : "piling", bytesPerCall: rateBetween(first, last) };
}

/** How many calls fill its caches, and so replace all that they hold. */
export function callsToFill(readings: Reading[]): number {
  const lastGrowing = ratesOf(readings).findLastIndex((rate) => rate >= LEAST_BYTES_PER_CALL);
  return readings[lastGrowing + 1]?.calls ?? 0;
}
