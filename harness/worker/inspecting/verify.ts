// Runs in a process of its own, so that checking and watching leave no trace in a timed one.

import type { Behaviour, Verified, VerifyJob } from "../../protocol.ts";
import { longestQueue } from "../../protocol.ts";
import { platform } from "../platform.ts";
import type { QueueWatch } from "../platform-shape.ts";
import { guarded, loopOf, runFor } from "../prepared.ts";
import type { Prepared } from "../timed/loops.ts";
import { keepAlive } from "../vital-signs.ts";
import {
  WAIT_FOR_REQUESTS_MS,
  type Watched,
  type WatchedCall,
  watchCall,
  watchGenerators,
  watchPreparation,
  watchWeakHolds,
} from "./watch-calls.ts";

type Wanted = VerifyJob["benchmarks"][number];

// A call that queues work only now and then shows it within these. A slow one is watched only once each time.
const LATER_CALLS = { most: 8, ns: 100_000_000 };

// A call may begin to queue work only once it is warm, as when a buffer has filled.
const WARM_AFTER_NS = 30_000_000;
// So short a look counts only with this many times the survivors that a survey would ask for.
const PLAINLY_COSTLY = 2;

function joined(calls: WatchedCall[]): WatchedCall {
  return {
    awaits: calls.some(({ awaits }) => awaits),
    waitsForEvents: calls.some(({ waitsForEvents }) => waitsForEvents),
    queues: longestQueue(calls.map(({ queues }) => queues)),
    hooksQueue: longestQueue(calls.map(({ hooksQueue }) => hooksQueue)),
    leaves: calls.find(({ leaves }) => leaves)?.leaves,
    hasLongTimer: calls.some(({ hasLongTimer }) => hasLongTimer),
  };
}

async function watchSome(watchOne: () => Promise<WatchedCall>, most: number, hasHooks = false): Promise<WatchedCall> {
  const end = platform.wallNs() + LATER_CALLS.ns;
  const calls = [await watchOne()];
  while (calls.length < most && platform.wallNs() < end) calls.push(await watchOne());
  const leaving = calls.filter(({ leaves }) => leaves !== undefined);
  // What few calls leave runs when the event loop turns, between the slices. Beside hooks, that would not be counted.
  const rare = hasHooks ? leaving.find(({ leaves }) => leaves === "timer") : undefined;
  return { ...joined(calls), leaves: (2 * leaving.length >= calls.length ? leaving[0] : rare)?.leaves };
}

/** A benchmark whose calls never await is watched for a whole pass at a time, and its first pass checks its results. */
async function watchCalls(
  prepared: Prepared,
  isStartUp: boolean,
  watch: QueueWatch,
  isStarted: (generator: object) => boolean,
): Promise<Behaviour> {
  const { inputs, changes, mayAwait, hooks, verify } = prepared;
  const watched: Watched = { watch, isStarted, mayAwait, hooks, hookSpans: [] };
  const { result: call, preparationMs } = await watchPreparation(watch, prepared.create);
  const pass = (): void => {
    for (const [index, input] of inputs.entries()) {
      changes?.[index]?.();
      call(...input);
      keepAlive();
    }
  };
  const first = await watchCall(mayAwait ? call : () => verify?.(call), watched);
  const watchOne = (): Promise<WatchedCall> => watchCall(mayAwait ? call : pass, watched);
  let callNs: number | undefined;
  let hasCostlySurvivors: boolean | undefined;
  const watchLater = async (): Promise<WatchedCall> => {
    const early = await watchSome(watchOne, mayAwait ? LATER_CALLS.most : 1);
    if (!mayAwait || early.leaves || early.hasLongTimer || first.hasLongTimer) return early;
    const loop = loopOf(platform.timedCode(), { ...prepared, create: () => call }, early);
    loop.start();
    const from = platform.wallNs();
    // Our watch keeps notes on what is awaited, which would count as survivors.
    const survivors = early.awaits || early.queues || hooks ? undefined : platform.heap?.watchSurvivors();
    if (survivors) platform.heap?.emptyYoung();
    survivors?.start();
    callNs = await runFor(loop, WARM_AFTER_NS);
    hasCostlySurvivors = survivors?.stop()(PLAINLY_COSTLY * WARM_AFTER_NS);
    if (hooks) watched.hookSpans.push({ from, to: platform.wallNs() });
    await platform.untilIdle(WAIT_FOR_REQUESTS_MS);
    const most = hooks ? Number.POSITIVE_INFINITY : LATER_CALLS.most;
    return joined([early, await watchSome(watchOne, most, hooks !== undefined)]);
  };
  // What a first call does once is no part of the later ones, unless they count on a timer that it has set.
  const { hasLongTimer, ...seen } = isStartUp ? first : await watchLater();
  return {
    ...seen,
    mayAwait,
    awaits: seen.awaits || seen.queues !== undefined || hooks !== undefined,
    leaves: first.hasLongTimer || hasLongTimer ? "timer" : seen.leaves,
    preparationMs,
    callNs,
    hasCostlySurvivors,
  };
}

/** To be called before any plugin loads. Gives the function that verifies each benchmark of a job. */
export function startVerifying(
  digests: boolean,
): (prepare: () => Promise<Prepared>, wanted: Wanted) => Promise<Verified> {
  const watch = platform.watchQueues();
  const isStarted = watchGenerators();
  const holdsWeakly = watchWeakHolds();
  // The modules that an earlier benchmark has loaded set no timer again.
  let longestPreparationMs = 0;
  return async (prepare, { isStartUp, tracedNs }) => {
    watch.resume();
    const { result, preparationMs } = await watchPreparation(watch, prepare);
    const prepared = { ...result, hooks: result.hooks && guarded(result.hooks) };
    const digest = digests ? prepared.digest?.() : undefined;
    const seen = await watchCalls(prepared, isStartUp, watch, isStarted);
    watch.pause();
    longestPreparationMs = Math.max(longestPreparationMs, preparationMs, seen.preparationMs ?? 0);
    const behaviour = { ...seen, holdsWeakly: holdsWeakly(), preparationMs: longestPreparationMs };
    // A later call may load code that the first does not.
    if (prepared.mayAwait && !behaviour.leaves && tracedNs > 0) {
      const loop = loopOf(platform.timedCode(), prepared, behaviour);
      loop.start();
      await runFor(loop, tracedNs);
    }
    return { behaviour, digest };
  };
}
