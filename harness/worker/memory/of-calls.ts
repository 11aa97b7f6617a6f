// What an operation's or a task's calls keep in memory.

import type { Footprint, Patience } from "../../protocol.ts";
import { platform } from "../platform.ts";
import { type Caller, MOST_KEPT } from "./caller.ts";
import { callsAt, callsToFill, type Growth, growthOf, type Reading } from "./growth.ts";
import type { Scale } from "./scale.ts";

// The first calls compile the code, and a reading costs more than they do.
const WARM_UP_NS = 10e6;
// A cache may get an entry from few of the calls, so even a leak is watched for this long, or this far.
const WATCHED = { ns: 2e9, bytes: 64e6 };
// What has piled up this far is a leak, however few the calls.
const MOST_BYTES = 512e6;
const NOISE_BYTES = 2000;
// Either makes a reading's own noise small. More are kept while that is cheap.
const ENOUGH_KEPT = { results: 500, bytes: 100_000 };
const LONGEST_KEEPING_NS = 1.5e9;
const CHEAP_TO_KEEP = { ns: 50e6, bytes: 32e6 };

const { wallNs } = platform;

interface Watched extends Growth {
  readings: Reading[];
}

async function watchGrowth(
  caller: Caller,
  scale: Scale,
  { unclearNs, pilingNs, leastPileBytes }: Patience,
): Promise<Watched> {
  // The first use of our own code would add to the first stretch.
  await scale.alive();
  growthOf(
    [1, 2, 3, 4].map((index) => ({ calls: 1000 * index, bytes: 1e6 * index })),
    0,
  );
  const start = wallNs();
  const spentNs = (): number => wallNs() - start;
  const ceiling = scale.inUse() + MOST_BYTES;
  const readings: Reading[] = [];
  const read = async (): Promise<Reading> => ({ calls: caller.calls(), bytes: await scale.alive() });
  let growth: Growth = { kind: "unclear", bytesPerCall: 0 };
  let limitNs = unclearNs;
  let inCallsNs = 0;
  const stops = async (): Promise<boolean> =>
    spentNs() > 2 * limitNs || (scale.inUse() > ceiling && (await scale.alive()) > ceiling);

  // The next stretch takes about as long as all before it.
  for (let index = 0; spentNs() + inCallsNs < limitNs; index++) {
    const from = wallNs();
    const isWhole = await caller.call(callsAt(index) - caller.calls(), stops);
    inCallsNs += wallNs() - from;
    if (!isWhole) break;
    if (inCallsNs < WARM_UP_NS && scale.inUse() < ceiling - MOST_BYTES + WATCHED.bytes) continue;
    readings.push(await read());
    growth = growthOf(readings, leastPileBytes);
    if (growth.kind === "none") break;
    if (growth.kind !== "unclear") limitNs = pilingNs;
    const isWatched = spentNs() > WATCHED.ns || growth.bytesPerCall * caller.calls() > WATCHED.bytes;
    if (growth.kind === "leak" && isWatched) break;
  }
  const last = scale.inUse() > ceiling ? await read() : undefined;
  if (last === undefined || last.bytes <= ceiling) return { ...growth, readings };
  const [first = { calls: 0, bytes: ceiling - MOST_BYTES }] = readings;
  return { kind: "leak", bytesPerCall: (last.bytes - first.bytes) / Math.max(1, last.calls - first.calls), readings };
}

/** What goes away with a call's result. No call comes between the two readings, so nothing else is in it. */
async function bytesOfResult(
  caller: Caller,
  scale: Scale,
  callsToReplace: number,
): Promise<{ bytes?: number; most: number }> {
  if (!caller.hasResults()) return { bytes: 0, most: 0 };
  // The first use of our own code would fall between the readings.
  caller.drop();
  const start = { ns: wallNs(), calls: caller.calls(), bytes: scale.inUse() };
  const keptSoFar = (): number => caller.calls() - start.calls;
  const isEnough = async (): Promise<boolean> =>
    wallNs() - start.ns > (keptSoFar() < ENOUGH_KEPT.results ? LONGEST_KEEPING_NS : CHEAP_TO_KEEP.ns) ||
    (scale.inUse() - start.bytes > 2 * CHEAP_TO_KEEP.bytes &&
      (await scale.alive()) - start.bytes > CHEAP_TO_KEEP.bytes);
  await caller.keep(MOST_KEPT, isEnough);
  const results = keptSoFar();
  // Until then its own caches, and our loop, may hold them too.
  await caller.call(Math.max(1, callsToReplace));
  const withResults = await scale.alive();
  caller.drop();
  const bytes = Math.max(0, withResults - (await scale.alive()));
  const isExact = results >= ENOUGH_KEPT.results || bytes >= ENOUGH_KEPT.bytes;
  return { bytes: isExact ? bytes / results : undefined, most: (bytes + NOISE_BYTES) / results };
}

const TOO_SLOW = "a call is too slow to repeat often enough, so a small leak is not ruled out";

export async function footprintOfCalls(caller: Caller, scale: Scale, patience: Patience): Promise<Footprint> {
  const { kind, bytesPerCall, readings } = await watchGrowth(caller, scale, patience);
  const piled = Math.round(bytesPerCall);
  if (kind === "piling") {
    const note = `${piled.toLocaleString("en-US")} bytes a call were still piling up after ${caller.calls().toLocaleString("en-US")} calls, which is too few to tell a leak from a cache. A quicker call would tell`;
    return { growingBytes: piled, note };
  }
  if (readings.length === 0 && kind === "unclear") return { note: TOO_SLOW };
  const { bytes: own, most } = await bytesOfResult(caller, scale, kind === "none" ? callsToFill(readings) : 0);
  // A leak that was not ruled out would be missing from a small figure.
  const isHeldKnown = own !== undefined && (kind !== "unclear" || Math.round(own) > 0);
  return {
    heldBytes: isHeldKnown ? Math.round(own + bytesPerCall) : undefined,
    mostHeldBytes: Math.round(most + bytesPerCall),
    leakedBytes: kind === "unclear" ? undefined : piled,
    note: isHeldKnown && kind !== "unclear" ? undefined : TOO_SLOW,
  };
}
