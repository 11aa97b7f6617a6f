// Cuts a turn into short slices, with the probe between them.

import { middleOf } from "../../../results/statistics/middle.ts";
import type { Turn } from "../../../results/statistics/quiet-time.ts";
import type { TurnPlan } from "../timing/turn-plan.ts";
import type { Steps } from "./steps.ts";

export interface Clocks {
  wallNs: () => number;
  /** Without the time that other programs took. It is too slow to read around every slice. */
  now: () => number;
  probe: () => number;
}

export interface Slicer {
  /** Times one turn of that many slices, or of fewer if they take `mostNs` together. */
  takeTurn: (slices: number, mostNs?: number) => Steps<void>;
  turns: () => Turn[];
  /** The last turn's median time per lookup. */
  latestNs: () => number | undefined;
  /** What the turns spent outside their slices. */
  betweenNs: () => number;
  /** The share of the turns' wall time in which another program had the CPU. */
  waited: () => number;
}

// A slice or a probe that took this much longer than the fastest may have lost the CPU.
const SUSPECT_FROM = 1.2;
// Reading the slow clock takes a few microseconds.
const SMALLEST_LOSS_NS = 10_000;

/** Its memory is set aside beforehand, so that the turns make no garbage of ours. */
export function createSlicer(
  { run, timedNs }: { run: (lookups: number) => unknown; timedNs?: () => number },
  { wallNs, now, probe }: Clocks,
  plan: Pick<TurnPlan, "turns" | "mostSlicesPerTurn" | "lookupsPerSlice">,
): Slicer {
  const { lookupsPerSlice } = plan;
  const slices = new Float64Array(plan.turns * plan.mostSlicesPerTurn);
  const probes = new Float64Array(slices.length + plan.turns);
  const lengths: number[] = [];
  let sliceCount = 0;
  let probeCount = 0;
  let fastestSlice = Number.POSITIVE_INFINITY;
  let fastestGap = Number.POSITIVE_INFINITY;
  let between = 0;
  // How far the wall clock was ahead of the slow one at the last look. It grows by whatever other programs take.
  let lag = 0;
  let ownInTurns = 0;
  let wallInTurns = 0;

  /** The wall time up to `end`, less what was lost since the last look at the slow clock. This is such a look. */
  const withoutLoss = (elapsed: number, end: number, fastest: number): number => {
    if (elapsed < SUSPECT_FROM * fastest && fastest < Number.POSITIVE_INFINITY) return elapsed;
    const own = now();
    const lost = end - own - lag;
    lag = wallNs() - own;
    return lost < SMALLEST_LOSS_NS || lost >= elapsed ? elapsed : elapsed - lost;
  };

  function* takeTurn(count: number, mostNs = Number.POSITIVE_INFINITY): Steps<void> {
    if (count === 0) return;
    const firstSlice = sliceCount;
    let spent = 0;
    const began = now();
    const beganOnWall = wallNs();
    lag = beganOnWall - began;
    for (let slice = 0; slice <= count; slice++) {
      const gapStart = wallNs();
      probes[probeCount] = probe();
      probeCount++;
      const gapEnd = wallNs();
      fastestGap = Math.min(fastestGap, withoutLoss(gapEnd - gapStart, gapEnd, fastestGap));
      if (slice === count || spent >= mostNs) break;

      const timedBefore = timedNs?.() ?? 0;
      const start = wallNs();
      const pending = run(lookupsPerSlice);
      if (pending) yield pending;
      const end = wallNs();
      const elapsed = Math.max(1, timedNs ? timedNs() - timedBefore : withoutLoss(end - start, end, fastestSlice));
      fastestSlice = Math.min(fastestSlice, elapsed);
      slices[sliceCount] = elapsed / lookupsPerSlice;
      sliceCount++;
      spent += elapsed;
    }
    lengths.push(sliceCount - firstSlice);
    const own = now() - began;
    between += own - spent;
    ownInTurns += own;
    wallInTurns += wallNs() - beganOnWall;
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
    sliceCount === 0 ? undefined : middleOf([...slices.subarray(sliceCount - (lengths.at(-1) as number), sliceCount)]);
  const waited = (): number => (wallInTurns > ownInTurns ? 1 - ownInTurns / wallInTurns : 0);
  return { takeTurn, turns, latestNs, betweenNs: () => between, waited };
}
