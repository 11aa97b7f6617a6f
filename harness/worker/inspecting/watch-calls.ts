// Finds out what a benchmark leaves for later: the timers of its import, and the work that its calls queue.

import { noteUses } from "../../../plugins/load/note-uses.ts";
import { type Behaviour, longestQueue, type Queue } from "../../protocol.ts";
import { CellFailure } from "../failure.ts";
import { platform } from "../platform.ts";
import type { CallbackKind, PendingTimer, QueueWatch } from "../platform-shape.ts";
import { type Hooks, isThenable, NativePromise } from "../timed/loops.ts";
import { keepAlive } from "../vital-signs.ts";

// Taken before any plugin can replace them.
const { wallNs, afterTurn } = platform;
const afterGeneration = queueMicrotask;

/** A timer that is due later than this is not waited for. */
const LONGEST_WAIT_MS = 2000;
/** For a read or a thread to answer, where something else keeps the event loop from ever being idle. */
export const WAIT_FOR_REQUESTS_MS = 150;

// More take about as long as a turn of the event loop.
const MOST_GENERATIONS = 32;

const OF_EVENT_LOOP: CallbackKind[] = ["immediates", "timers", "requests", "events"];

const isDueSoon = ({ delayMs }: PendingTimer): boolean => delayMs <= LONGEST_WAIT_MS;

/** A program could not end without its work. The others are housekeeping. */
const isAwaitable = ({ holdsProcess, repeats }: PendingTimer): boolean => holdsProcess && !repeats;

/** Waits until only `known` timers are due soon. Gives the time at which the last of the others ended, if any has. */
async function awaitTimers(pending: () => PendingTimer[], known: number): Promise<number | undefined> {
  const deadline = wallNs() + 1e6 * LONGEST_WAIT_MS;
  const due = (): number => pending().filter(isDueSoon).length;
  let fewest = due();
  let endedAt: number | undefined;
  while (fewest > known && wallNs() < deadline) {
    await platform.sleep(1);
    keepAlive();
    if (due() >= fewest) continue;
    fewest = due();
    endedAt = wallNs();
  }
  return endedAt;
}

/** Runs a step of a benchmark's preparation, and says how long the timers that it sets take. Those that go on for ever do not count. */
export async function watchPreparation<Result>(
  watch: QueueWatch,
  step: () => Result | Promise<Result>,
): Promise<{ result: Result; preparationMs: number }> {
  const earlier = watch.timers();
  const startedAt = wallNs();
  const result = await step();
  const own = (): PendingTimer[] => watch.timers().filter(({ setAt }) => setAt >= startedAt);
  const setAt = Math.min(wallNs(), ...own().map((timer) => timer.setAt));
  const endedAt = await awaitTimers(watch.timers, earlier.filter(isDueSoon).length);
  const late = own().find((timer) => isAwaitable(timer) && !isDueSoon(timer));
  if (late) {
    throw new CellFailure(
      "error",
      `it sets a timer of ${late.delayMs} ms as it loads, and its time might be for other work once that has fired. Await what the timer prepares at the top of the file, or clear or unref a timer that prepares nothing`,
    );
  }
  if (endedAt !== undefined) await platform.finishPendingWork();
  return { result, preparationMs: endedAt === undefined ? 0 : Math.ceil((endedAt - setAt) / 1e6) };
}

/** Gives the function that says whether a generator has been started since. */
export function watchGenerators(): (generator: object) => boolean {
  const started = new WeakSet<object>();
  for (const kind of [function* (): Generator {}, async function* (): AsyncGenerator {}]) {
    const shared = Object.getPrototypeOf(kind).prototype;
    const { next } = shared;
    shared.next = function (this: object, value: unknown): unknown {
      started.add(this);
      return next.call(this, value);
    };
  }
  return (generator) => started.has(generator);
}

/** Gives the function that says whether a weak reference has been made since, or a finalizer asked for. */
export function watchWeakHolds(): () => boolean {
  let holdsWeakly = false;
  const note = (): void => {
    holdsWeakly = true;
  };
  noteUses(globalThis, "WeakRef", note);
  noteUses(FinalizationRegistry.prototype, "register", note);
  return () => holdsWeakly;
}

/** A compiler may have made a plain object of it. An array's iterator has no `throw`, and no body either. */
function isGenerator(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const hasMethod = (name: string): boolean => name in value && typeof Reflect.get(value, name) === "function";
  const isHelper = Symbol.toStringTag in value && value[Symbol.toStringTag] === "Iterator Helper";
  const isIterable = Symbol.iterator in value || Symbol.asyncIterator in value;
  return isHelper || (isIterable && ["next", "throw", "return"].every(hasMethod));
}

/** To be called as a call ends. Nothing of ours may run in between, so it goes by callbacks. */
function queueAfterCall(watch: QueueWatch): Promise<Queue | undefined> {
  const atEnd = watch.callbacks();
  return new NativePromise((resolve) => {
    const finish = (generations: number): void => {
      const { immediates, ticks } = watch.callbacks();
      const needsTurn = immediates > atEnd.immediates || ticks > atEnd.ticks || generations === MOST_GENERATIONS;
      resolve(needsTurn ? "turn" : generations || undefined);
    };
    // Ours runs after those that are queued now. If there were none, there are no more.
    const count = (generations: number): void => {
      const before = watch.callbacks().microtasks;
      const next = (): void => {
        if (watch.callbacks().microtasks > before && generations < MOST_GENERATIONS) count(generations + 1);
        else watch.unseen(() => afterTurn(() => finish(generations)));
      };
      watch.unseen(() => afterGeneration(next));
    };
    count(0);
  });
}

export interface WatchedCall extends Pick<Behaviour, "awaits" | "queues" | "hooksQueue" | "leaves" | "waitsForEvents"> {
  /** A timer that it has set is still to fire, so a later call may count on that one. */
  hasLongTimer: boolean;
}

export interface Watched {
  watch: QueueWatch;
  isStarted: (generator: object) => boolean;
  mayAwait: boolean;
  hooks?: Hooks;
  /** When hooks have run, on the wall clock. A timer that was set then is not the call's. */
  hookSpans: { from: number; to: number }[];
}

async function watchHook(
  hook: () => unknown,
  { watch, hookSpans }: Watched,
): Promise<{ given: unknown; queues?: Queue }> {
  // A wait for an idle event loop leaves an immediate of ours.
  await platform.turnEventLoop();
  const from = wallNs();
  const given = await hook();
  const queues = await queueAfterCall(watch);
  hookSpans.push({ from, to: wallNs() });
  return { given, queues };
}

function timersOfCalls({ watch, hookSpans }: Watched): PendingTimer[] {
  const isOfHook = ({ setAt }: PendingTimer): boolean => hookSpans.some(({ from, to }) => from <= setAt && setAt <= to);
  return watch.timers().filter((timer) => isAwaitable(timer) && !isOfHook(timer));
}

/** Makes one call, and lets all that it has begun come to an end. */
export async function watchCall(call: (input: unknown) => unknown, watched: Watched): Promise<WatchedCall> {
  const { watch, isStarted, mayAwait, hooks } = watched;
  const awaitable = (): PendingTimer[] => timersOfCalls(watched);
  const timersBefore = awaitable();
  const hasNewTimer = (): boolean => awaitable().length > timersBefore.length;
  const setUp = hooks && (await watchHook(() => hooks.setup?.(), watched));
  const input = setUp?.given;
  if (hooks) await platform.untilIdle(WAIT_FOR_REQUESTS_MS);
  await platform.turnEventLoop();
  const hasTurned = watch.unseen(platform.watchEventLoop);
  const atStart = watch.callbacks();
  let result: unknown;
  let awaits = false;
  try {
    result = call(input);
    awaits = mayAwait && isThenable(result);
    if (awaits) result = await result;
  } catch (error) {
    await (async (): Promise<unknown> => hooks?.teardown?.(input, undefined))().catch(() => {});
    throw error;
  }
  const atEnd = watch.callbacks();
  // A quick answer may come before the event loop has made a whole turn.
  const waitsForEvents = hasTurned() || OF_EVENT_LOOP.some((kind) => atEnd[kind] > atStart[kind]);
  const queues = await queueAfterCall(watch);
  const isLazy = isGenerator(result) && !isStarted(result);
  const afterQueue = watch.callbacks();

  // What comes after the teardown may be its own. But a timer that it would clear must not fire first.
  const restsFirst = hooks !== undefined && !hasNewTimer();
  if (restsFirst) await platform.untilIdle(WAIT_FOR_REQUESTS_MS);
  const beforeTeardown = watch.callbacks();
  const tornDown = hooks && (await watchHook(() => hooks.teardown?.(input, result), watched));
  const afterTeardown = watch.callbacks();
  const hasTimer = hasNewTimer();
  // A pool's idle timer is set anew by each call, and never fires between them.
  if (!waitsForEvents) await awaitTimers(awaitable, timersBefore.filter(isDueSoon).length);
  await platform.untilIdle(WAIT_FOR_REQUESTS_MS);
  const [restBegan, restEnded] = restsFirst ? [afterQueue, beforeTeardown] : [afterTeardown, watch.callbacks()];
  const cameLate = (kind: CallbackKind): boolean => restEnded[kind] > restBegan[kind];
  const hasOutlasted = (kind: CallbackKind): boolean => afterQueue[kind] > atEnd[kind] || cameLate(kind);
  // The events of a socket or a stream that a call has waited for go on during the next call, and are timed there.
  const hasRequest =
    hasOutlasted("requests") || (!waitsForEvents && (hasOutlasted("events") || cameLate("immediates")));
  const hasFired = afterQueue.timers > atEnd.timers;
  return {
    awaits,
    queues,
    hooksQueue: longestQueue([setUp?.queues, tornDown?.queues]),
    waitsForEvents,
    leaves: isLazy ? "generator" : hasTimer || hasFired ? "timer" : hasRequest ? "request" : undefined,
    hasLongTimer: !waitsForEvents && hasNewTimer(),
  };
}
