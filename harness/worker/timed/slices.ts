// Cuts a turn into short slices, with the probe between them.

import type { Turn } from "../../../results/statistics/quiet-time.ts";
import { median } from "../../../results/statistics/quiet-time.ts";
import { SMALLEST_LOSS_NS } from "../../protocol.ts";
import type { Spent, TurnPlan } from "../timing/turn-plan.ts";
import { type Loop, NativePromise } from "./loops.ts";

/**
 * A synchronous call must be timed without a return to the event loop, and an async one cannot be. Timing code that
 * serves both is a generator, which yields whatever may have to be awaited.
 */
export type Steps<Result> = Generator<unknown, Result, unknown>;

/** Gives a promise only if a step has yielded one. */
export function finish<Result>(steps: Steps<Result>, answer?: unknown): Result | Promise<Result> {
  let step = steps.next(answer);
  while (!step.done) {
    if (step.value instanceof NativePromise) return step.value.then((value: unknown) => finish(steps, value));
    step = steps.next(step.value);
  }
  return step.value;
}

/**
 * An error's cost depends on the frames in its stack trace. These fill the trace, so that it is alike in every
 * round. They cost a third more once they are optimised, so this is called only a few dozen times.
 */
export function belowOwnFrames<Input, Result>(frames: number, work: (input: Input) => Result, input: Input): Result {
  if (frames === 0) return work(input);
  // Not a tail call, which leaves no frame on Bun.
  const result = belowOwnFrames(frames - 1, work, input);
  return result;
}

export interface Clocks {
  wallNs: () => number;
  /** Without the time that other programs took. It is too slow to read around every slice. */
  now: () => number;
  probe: () => number;
  turnEventLoop: () => Promise<void>;
}

export interface Slicer {
  /** Times one turn of that many slices, or of fewer if they take `mostNs` together. */
  takeTurn: (slices: number, mostNs?: number) => Steps<void>;
  turns: () => Turn[];
  /** The last turn's median time per call. */
  latestNs: () => number | undefined;
  spent: () => Spent;
  /** The time of long pauses between slices, as far as it was this process's own. */
  inPausesNs: () => number;
  /** The share of the turns' wall time in which another program had the CPU. */
  waited: () => number;
}

// A slice or a probe that took this much longer than the fastest may have lost the CPU.
const SUSPECT_FROM = 1.2;
// No neighbour slows a slice this much.
const LUMP_FROM = 5;
// Our own work between two slices takes about twice its fastest probing, and never as long as a pause.
const USUAL_GAP = 2;
const SHORTEST_PAUSE_NS = 2e6;
// Of a slice. The event loop takes less to turn when it has nothing to run.
const EMPTY_TURN_SHARE = 0.2;

/** Its memory is set aside beforehand, so that the turns make no garbage of ours. */
export function createSlicer(
  { run, timedNs, needsEventLoop }: Pick<Loop, "run" | "timedNs" | "needsEventLoop">,
  { wallNs, now, probe, turnEventLoop }: Clocks,
  plan: Pick<TurnPlan, "turns" | "mostSlicesPerTurn" | "callsPerSlice" | "sliceNs">,
): Slicer {
  const { callsPerSlice } = plan;
  const slices = new Float64Array(plan.turns * plan.mostSlicesPerTurn);
  const probes = new Float64Array(slices.length + plan.turns);
  const lengths: number[] = [];
  let sliceCount = 0;
  let probeCount = 0;
  let fastestSlice = Number.POSITIVE_INFINITY;
  let fastestGap = Number.POSITIVE_INFINITY;
  // How far the wall clock was ahead of the slow one at the last look. It grows by whatever other programs take.
  let lag = 0;
  const inAll: Spent = { ns: 0, longestNs: 0, inLumpsNs: 0 };
  let ownInTurns = 0;
  let wallInTurns = 0;
  let inPausesNs = 0;

  /** The wall time up to `end`, less what was lost since the last look at the slow clock. This is such a look. */
  const withoutLoss = (elapsed: number, end: number, fastest: number): number => {
    if (elapsed < SUSPECT_FROM * fastest && fastest < Number.POSITIVE_INFINITY) return elapsed;
    const own = now();
    const lost = end - own - lag;
    lag = wallNs() - own;
    return lost < SMALLEST_LOSS_NS || lost >= elapsed ? elapsed : elapsed - lost;
  };

  /**
   * Weak references and finalizers need the event loop to turn. What it then runs is part of the calls' time. That
   * includes some of V8's collecting, so the event loop must never turn untimed between the slices.
   */
  function* leftToEventLoop(): Steps<number> {
    const start = wallNs();
    yield turnEventLoop();
    const end = wallNs();
    const longestEmpty = EMPTY_TURN_SHARE * plan.sliceNs;
    const elapsed = withoutLoss(end - start, end, longestEmpty);
    return elapsed > longestEmpty ? elapsed : 0;
  }

  function* takeTurn(count: number, mostNs = Number.POSITIVE_INFINITY): Steps<void> {
    if (count === 0) return;
    const firstSlice = sliceCount;
    let spent = 0;
    const began = now();
    const beganOnWall = wallNs();
    lag = beganOnWall - began;
    let countedUpTo = beganOnWall;
    let pausedOnWall = 0;
    const notePause = (until: number): void => {
      if (until - countedUpTo > SHORTEST_PAUSE_NS) pausedOnWall += until - countedUpTo;
    };
    for (let slice = 0; slice <= count; slice++) {
      const gapStart = wallNs();
      probes[probeCount] = probe();
      probeCount++;
      const gapEnd = wallNs();
      fastestGap = Math.min(fastestGap, withoutLoss(gapEnd - gapStart, gapEnd, fastestGap));
      if (slice === count || spent >= mostNs) break;

      const timedBefore = timedNs?.() ?? 0;
      const start = wallNs();
      const pending = run(callsPerSlice);
      if (pending) yield pending;
      const end = wallNs();
      const inCalls = Math.max(1, timedNs ? timedNs() - timedBefore : withoutLoss(end - start, end, fastestSlice));
      fastestSlice = Math.min(fastestSlice, inCalls);
      const leftOver = needsEventLoop ? yield* leftToEventLoop() : 0;
      // With hooks, that work may as well be theirs.
      const elapsed = inCalls + (timedNs ? 0 : leftOver);
      notePause(start);
      countedUpTo = end + leftOver;
      slices[sliceCount] = elapsed / callsPerSlice;
      sliceCount++;
      spent += elapsed;
      inAll.ns += elapsed;
      inAll.longestNs = Math.max(inAll.longestNs, elapsed);
      if (elapsed > LUMP_FROM * fastestSlice) inAll.inLumpsNs += elapsed;
    }
    lengths.push(sliceCount - firstSlice);
    const own = now() - began;
    ownInTurns += own;
    const endedOnWall = wallNs();
    wallInTurns += endedOnWall - beganOnWall;
    notePause(endedOnWall);
    const unexplained = own - spent - (sliceCount - firstSlice + 1) * USUAL_GAP * fastestGap;
    // With hooks, that time is theirs too. Less than a pause is our own work, beside one in which another program ran.
    if (!timedNs && unexplained > SHORTEST_PAUSE_NS) inPausesNs += Math.min(unexplained, pausedOnWall);
  }

  const turns = (): Turn[] => {
    let from = 0;
    return lengths.map((length, turn) => {
      const to = from + length;
      const taken = {
        slices: [...slices.subarray(from, to)],
        // Each turn has one probe more than it has slices.
        probes: [...probes.subarray(from + turn, to + turn + 1)],
      };
      from = to;
      return taken;
    });
  };
  const latestNs = (): number | undefined =>
    sliceCount === 0 ? undefined : median([...slices.subarray(sliceCount - (lengths.at(-1) as number), sliceCount)]);
  const waited = (): number => (wallInTurns > ownInTurns ? 1 - ownInTurns / wallInTurns : 0);
  return { takeTurn, turns, latestNs, waited, spent: () => inAll, inPausesNs: () => inPausesNs };
}
