import { middleOf } from "../../../results/statistics/middle.ts";
import { SEMI_SPACE_MB } from "../../launching/young-generation.ts";

const runtime = globalThis as { Bun?: { gc: (full: boolean) => void }; gc?: (options?: { type: "minor" }) => void };

// A small share of the young generation, so that most probes see no collection.
const BYTES_PER_PROBE = 100_000;
const PROBES = 12;
const LARGE_HEAP = 8_000_000;
// Few enough for the array to be put there.
const SLOTS_PER_ARRAY = 8000;

export function collectGarbage(): void {
  if (runtime.Bun) runtime.Bun.gc(true);
  else runtime.gc?.();
}

let touched: unknown;

function grownSemiSpaceBytes(): number {
  const spaces = process.getBuiltinModule("node:v8").getHeapSpaceStatistics();
  const young = spaces.find(({ space_name }) => space_name === "new_space");
  return young ? young.space_used_size + young.space_available_size : 0;
}

/** Memory costs a page fault when it is first used, which a running program has long since paid. */
export function touchYoungGeneration(isGrown: boolean): void {
  if (touched !== undefined) return;
  const size = 2 * (isGrown ? grownSemiSpaceBytes() : SEMI_SPACE_MB * 2 ** 20);
  for (let bytes = 0; bytes < size; bytes += 8 * SLOTS_PER_ARRAY) touched = new Array(SLOTS_PER_ARRAY);
}

/**
 * Moves the classes and queries to the old generation, where a running program has them. A large heap gets a full
 * collection, or the one that loading it has made due would fall into the timed turns.
 */
export function settleHeap(): void {
  if (runtime.Bun || process.memoryUsage().heapUsed > LARGE_HEAP) collectGarbage();
  else for (const _pass of [1, 2]) runtime.gc?.({ type: "minor" });
}

/** Heap growth per lookup, from probes that no collection fell into. Null where the runtime cannot tell. */
export function bytesPerLookup(run: (lookups: number) => void, mostLookups: number): number | null {
  // JavaScriptCore updates its heap size only when it collects.
  if (runtime.Bun) return null;
  const { getHeapStatistics }: typeof import("node:v8") = require("node:v8");
  const growths = (lookups: number, probes: number): number[] =>
    Array.from({ length: probes }, () => {
      const before = getHeapStatistics().used_heap_size;
      run(lookups);
      return getHeapStatistics().used_heap_size - before;
    }).filter((growth) => growth >= 0);

  const idle = growths(0, PROBES);
  if (idle.length === 0) return null;
  const costOfReading = middleOf(idle);
  for (let lookups = 1; ; lookups *= 2) {
    const isLargest = lookups * 2 > mostLookups;
    const trial = growths(lookups, 3);
    if (!isLargest && trial.length > 0 && middleOf(trial) < BYTES_PER_PROBE / 2) continue;
    const clean = growths(lookups, PROBES);
    return clean.length < PROBES / 2 ? null : Math.max(0, (middleOf(clean) - costOfReading) / lookups);
  }
}
