// A worker that waits for a CPU finds its caches colder afterwards, which neither the clock nor the probe takes out.

import { mean } from "simple-statistics";
import type { Interval, Observation } from "../schema.ts";

// Our own processes make a worker wait for up to a sixth of a round, and one busy program on each core for a third.
const CROWDED_FROM = 0.25;

/** How many times too high a time may then read. A start-up touches each class once, so it feels the caches far more. */
export const CROWDED_EXCESS = { warm: 1.02, startUp: 1.2 };

/** Long calls are left out, since we overlap them ourselves. */
export function wasCrowded(cells: readonly { rounds: readonly Pick<Observation, "probeNs" | "waited">[] }[]): boolean {
  const shares: number[] = [];
  for (const { rounds } of cells) {
    for (const { probeNs, waited } of rounds) if (probeNs !== undefined && waited !== undefined) shares.push(waited);
  }
  return shares.length > 0 && mean(shares) > CROWDED_FROM;
}

/** Crowding only adds time, so only the lower end moves. */
export function allowingFor(excess: number, interval: Interval): Interval {
  return { ...interval, low: interval.low / excess };
}
