// The loops that call a benchmark while it is timed.

import type { Queue } from "../../protocol.ts";

export type Call = (...input: unknown[]) => unknown;

/** What runs around each call, untimed. Either may be async. */
export interface Hooks {
  /** Gives the call's argument. */
  setup?: () => unknown;
  /** It runs even if the call throws, and then it gets no result. */
  teardown?: (input: unknown, result: unknown) => unknown;
}

/** A benchmark in a worker, ready to be called. */
export interface Prepared {
  /** Makes the function to call. A start-up times that too. */
  create: () => Call;
  /** The arguments of each call. They are used in order, again and again. */
  inputs: unknown[][];
  /** To be made just before the call with that index. They are timed. */
  changes?: Record<number, () => void>;
  /** Each pass over the inputs gets a new function. */
  isRenewed?: boolean;
  /** A promise that a call gives is awaited. Otherwise it is only a result. */
  mayAwait: boolean;
  hooks?: Hooks;
  /** What a start-up's time is divided by. */
  units?: number;
  /** It is handed objects that it may have to keep, so those that stay are no leak. */
  mayKeepInputs?: boolean;
  /** Throws unless a new function's results are right. Only a worker that is not timed calls it. */
  verify?: (call: Call) => void;
  /** The same for a function that has been timed, on all inputs or on a few. */
  recheck?: (call: Call, isThorough: boolean) => void;
  /** Equal for the same inputs, in whichever process they were built. */
  digest?: () => number;
}

export interface Loop {
  /** Calls `create`. It comes before all else. */
  start: () => void;
  /** Makes the next `count` calls, starting over at the end of the inputs. It gives a promise if any has to be awaited. */
  run: (count: number) => Promise<void> | undefined;
  /** The function that the next call would use. */
  current: () => Call;
  /** The calls left until a pass is whole, if the order of the inputs matters. */
  restOfPass: () => number;
  /** Its calls may leave work for the event loop. */
  needsEventLoop: boolean;
  hasAwaited: () => boolean;
  /** With hooks: the time of all calls so far, without those. */
  timedNs?: () => number;
  /** Makes our loop hot without a call. Its frames add more to an error's cost once they are compiled. */
  spin?: () => void;
  /** Goes on from that share of the inputs, unless their order matters. */
  skipTo?: (share: number) => void;
}

interface Surroundings {
  wallNs: () => number;
  /** Without the time that other programs took. */
  now: () => number;
  turnEventLoop: () => Promise<void>;
  queues?: Queue;
  hooksQueue?: Queue;
  holdsWeakly?: boolean;
  watch?: (call: Call) => Call;
}

/** The loops always pass this many. */
export const ARGUMENTS_PER_CALL = 4;
// Shorter lists are repeated, or the cost of starting over would be charged to the calls.
const SHORTEST_PASS = 256;
const EMPTY_CALLS_TO_COMPILE = 30_000;

/** Taken from the language, since a plugin may have replaced the global. */
export const NativePromise = (async (): Promise<void> => {})().constructor as PromiseConstructor;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Arguments come from memory and results go to memory, so the compiler can drop neither. */
function callEach(call: Call, values: unknown[], from: number, to: number, results: unknown[]): void {
  for (let index = from; index < to; index++) {
    const at = index * 4;
    results[index & 7] = call(values[at], values[at + 1], values[at + 2], values[at + 3]);
  }
}

/** For calls that never await or queue, with as little as can be between them. */
function tightLoop({ create, inputs, changes, isRenewed }: Prepared, needsEventLoop: boolean): Loop {
  const isOrdered = changes !== undefined || isRenewed === true;
  const length = inputs.length * (isOrdered ? 1 : Math.ceil(SHORTEST_PASS / inputs.length));
  const values: unknown[] = [];
  const changeAt: ((() => void) | undefined)[] = [];
  for (let index = 0; index < length; index++) {
    const input = inputs[index % inputs.length];
    for (let place = 0; place < ARGUMENTS_PER_CALL; place++) values.push(input?.[place]);
    changeAt.push(changes?.[index]);
  }
  const nextStop = new Int32Array(length).fill(length);
  for (let index = length - 2; index >= 0; index--) {
    nextStop[index] = changeAt[index + 1] ? index + 1 : (nextStop[index + 1] as number);
  }

  const results: unknown[] = Array.from({ length: 8 }, () => null);
  let call: Call;
  let cursor = 0;
  const run = (count: number): undefined => {
    for (let left = count; left > 0; ) {
      changeAt[cursor]?.();
      const stop = Math.min(nextStop[cursor] as number, cursor + left);
      callEach(call, values, cursor, stop, results);
      left -= stop - cursor;
      cursor = stop % length;
      if (isRenewed && cursor === 0) call = create();
    }
  };
  // So that compiling these is not charged to a start-up.
  callEach(create, values, 0, 0, results);
  run(0);
  return {
    start(): void {
      call = create();
    },
    run,
    current: () => call,
    restOfPass: () => (isOrdered ? (length - cursor) % length : 0),
    needsEventLoop,
    hasAwaited: () => false,
    spin(): void {
      // A loop of our own would be compiled too, which takes longer than all the rest.
      const calls = new Uint8Array(EMPTY_CALLS_TO_COMPILE);
      calls.forEach(callEach.bind(undefined, call, values, 0, 0, results));
      calls.forEach(run.bind(undefined, 0));
    },
    skipTo(share): void {
      if (!isOrdered) cursor = Math.floor(share * length);
    },
  };
}

/** The call, which then lasts until the work that it has queued is done. */
function withQueuedWork(call: Call, { queues, turnEventLoop }: Surroundings): Call {
  if (queues === undefined) return call;
  return async (first, second, third, fourth) => {
    let result = call(first, second, third, fourth);
    if (isThenable(result)) result = await result;
    if (queues === "turn") await turnEventLoop();
    else for (let generation = 0; generation < queues; generation++) await undefined;
    return result;
  };
}

/** It stays synchronous until a call gives a promise. */
function awaitingLoop({ create, inputs, changes, isRenewed }: Prepared, wrap: (call: Call) => Call): Loop {
  const results: unknown[] = [null];
  let unwrapped: Call;
  let wrapped: Call;
  let cursor = 0;
  let hasAwaited = false;
  const start = (): void => {
    unwrapped = create();
    wrapped = wrap(unwrapped);
  };
  const callNext = (): unknown => {
    if (cursor === inputs.length) {
      cursor = 0;
      if (isRenewed) start();
    }
    const input = inputs[cursor] as unknown[];
    changes?.[cursor]?.();
    cursor++;
    return wrapped(input[0], input[1], input[2], input[3]);
  };
  const runAwaiting = async (pending: PromiseLike<unknown>, count: number): Promise<void> => {
    hasAwaited = true;
    results[0] = await pending;
    for (let left = count; left > 0; left--) results[0] = await callNext();
  };
  const run: Loop["run"] = (count) => {
    for (let left = count; left > 0; left--) {
      const result = callNext();
      if (isThenable(result)) return runAwaiting(result, left - 1);
      results[0] = result;
    }
    return undefined;
  };
  run(0);
  return {
    start,
    run,
    current: () => unwrapped,
    restOfPass: () => (changes || isRenewed ? (inputs.length - cursor) % inputs.length : 0),
    needsEventLoop: true,
    hasAwaited: () => hasAwaited,
  };
}

/** Each call is timed alone. */
function loopWithHooks(
  create: Prepared["create"],
  { setup, teardown }: Hooks,
  wrap: (call: Call) => Call,
  { wallNs, now }: Surroundings,
): Loop {
  let unwrapped: Call;
  let wrapped: Call;
  let timed = 0;
  let hasAwaited = false;
  const run = async (count: number): Promise<void> => {
    for (let left = count; left > 0; left--) {
      const input = await setup?.();
      let result: unknown;
      try {
        const outerStart = now();
        const start = wallNs();
        result = wrapped(input);
        if (isThenable(result)) {
          hasAwaited = true;
          result = await result;
        }
        // The slow clock's span is the shorter only if the call lost the CPU.
        timed += Math.min(wallNs() - start, now() - outerStart);
      } catch (error) {
        // The teardown may well fail too, for lack of a result, which must not hide the cause.
        await (async (): Promise<unknown> => teardown?.(input, undefined))().catch(() => {});
        throw error;
      }
      await teardown?.(input, result);
    }
  };
  return {
    start(): void {
      unwrapped = create();
      wrapped = wrap(unwrapped);
    },
    run,
    current: () => unwrapped,
    restOfPass: () => 0,
    needsEventLoop: true,
    hasAwaited: () => hasAwaited,
    timedNs: () => timed,
  };
}

export function createLoop(prepared: Prepared, surroundings: Surroundings): Loop {
  const { queues, holdsWeakly = false, watch = (call) => call } = surroundings;
  const { create, hooks, mayAwait } = prepared;
  if (!mayAwait && queues === undefined) return tightLoop(prepared, holdsWeakly);
  const wrap = (call: Call): Call => watch(withQueuedWork(call, surroundings));
  if (!hooks) return awaitingLoop(prepared, wrap);
  // What they queue would otherwise run within a call.
  const waiting = (hook?: Call): Call | undefined =>
    hook && withQueuedWork(hook, { ...surroundings, queues: surroundings.hooksQueue });
  return loopWithHooks(create, { setup: waiting(hooks.setup), teardown: waiting(hooks.teardown) }, wrap, surroundings);
}
