// What the counters in a changed file call.

import { COUNT, THEN } from "../../protocol.ts";
import { keepAlive } from "../keep-alive.ts";

const NO_ARGUMENTS = Object.freeze([]);

/** Gives the function that tells each place's count since it was last called. A place that has not run is left out. */
export function startCounting(): () => [place: number, runs: number][] {
  // No Map, since the counted code may be what patches Map.
  let runs: Record<number, number> = Object.create(null);
  const count = (place: number): readonly never[] => {
    runs[place] = (runs[place] ?? 0) + 1;
    return NO_ARGUMENTS;
  };
  Object.defineProperties(globalThis, {
    [COUNT]: { value: count },
    [THEN]: { value: (_counted: unknown, value: unknown): unknown => value },
  });
  return () => {
    keepAlive();
    const taken = Object.entries(runs);
    runs = Object.create(null);
    return taken.map(([place, times]) => [Number(place), times]);
  };
}
