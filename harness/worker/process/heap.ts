// The heap of a worker process: readying it for the timing, and what the calls put on it.

import { median } from "../../../results/statistics/quiet-time.ts";
import { SEMI_SPACE_MB } from "../../protocol.ts";
import type { SurvivorWatch } from "../platform-shape.ts";
import { IS_NODE } from "./clock.ts";

const runtime = globalThis as { Bun?: { gc: (full: boolean) => void }; gc?: (options?: { type: "minor" }) => void };

// A small share of the young generation, so that most probes see no collection.
const BYTES_PER_PROBE = 100_000;
const PROBES = 12;
// V8 makes an object old at once if its like have survived, and counts those a page at a time. Where that recurs, the mean holds.
const LUMPS = { bytes: 100_000, probes: 100, fewest: 3 };
const YOUNG_GENERATION_BYTES = 2 * SEMI_SPACE_MB * 2 ** 20;
// Few enough for the array to be put there.
const SLOTS_PER_ARRAY = 8000;

/** A worker that is not timed starts without V8's flags, but runs the same plugins, which may count on `gc`. */
export function exposeCollector(): void {
  if (!IS_NODE || runtime.gc) return;
  runtime.gc = (options): void => {
    process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
    runtime.gc = process.getBuiltinModule("node:vm").runInNewContext("gc");
    runtime.gc?.(options);
  };
}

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
  const size = isGrown ? 2 * grownSemiSpaceBytes() : YOUNG_GENERATION_BYTES;
  for (let bytes = 0; bytes < size; bytes += 8 * SLOTS_PER_ARRAY) touched = new Array(SLOTS_PER_ARRAY);
}

/**
 * Moves the inputs to the old generation, where a running program has them. A large heap gets a full
 * collection, or the one that loading it has made due would fall into the timed turns.
 */
export function settleHeap(): void {
  if (runtime.Bun || process.memoryUsage().heapUsed > YOUNG_GENERATION_BYTES) collectGarbage();
  else emptyYoungGeneration();
}

/** What survives one collection becomes old in the next. */
export function emptyYoungGeneration(): void {
  for (const _pass of [1, 2]) runtime.gc?.({ type: "minor" });
}

/** The growth of the heap and of buffers per call, from probes that no collection fell into. Null where the runtime cannot tell. */
export function bytesPerCall(run: (calls: number) => void, mostCalls: number): number | null {
  // JavaScriptCore updates its heap size only when it collects.
  if (runtime.Bun) return null;
  const { getHeapStatistics }: typeof import("node:v8") = require("node:v8");
  const growths = (calls: number, probes: number): number[] =>
    Array.from({ length: probes }).flatMap(() => {
      const before = getHeapStatistics();
      run(calls);
      const after = getHeapStatistics();
      const onHeap = after.used_heap_size - before.used_heap_size;
      const inBuffers = after.external_memory - before.external_memory;
      return onHeap < 0 || inBuffers < 0 ? [] : [onHeap + inBuffers];
    });

  const idle = growths(0, PROBES);
  if (idle.length === 0) return null;
  const costOfReading = median(idle);
  for (let calls = 1; ; calls *= 2) {
    const isLargest = calls * 2 > mostCalls;
    const trial = growths(calls, 3);
    if (!isLargest && trial.length > 0 && median(trial) < BYTES_PER_PROBE / 2) continue;
    const clean = growths(calls, PROBES);
    if (clean.length < PROBES / 2) return null;
    const usual = median(clean);
    const lumpsIn = (probes: number[]): number => probes.filter((growth) => growth > usual + LUMPS.bytes).length;
    const more = lumpsIn(clean) > 0 ? growths(calls, LUMPS.probes) : [];
    const growth = lumpsIn(more) >= LUMPS.fewest ? more.reduce((sum, bytes) => sum + bytes) / more.length : usual;
    return Math.max(0, (growth - costOfReading) / calls);
  }
}

/** The bytes in use at one moment. */
export interface HeapUse {
  young: number;
  old: number;
}

export interface Collection {
  before: HeapUse;
  after: HeapUse;
}

// A byte that survives costs about 3 ns, so fewer than this change a time by less than its interval.
const COSTLY_BYTES_PER_NS = 0.01;
// Newer versions of V8 count the room that they set aside for the next objects as in use.
const FEWEST_YOUNG_BYTES = 128_000;

/** What stayed young through a collection, and what became old. V8 makes an object old at once if its like have survived. */
export function survivingBytes(first: HeapUse, collections: Collection[], last: HeapUse): number {
  let bytes = 0;
  let previous = first;
  for (const use of [...collections.flatMap(({ before, after }) => [before, after]), last]) {
    bytes += Math.max(0, use.old - previous.old);
    previous = use;
  }
  for (const { after } of collections) if (after.young >= FEWEST_YOUNG_BYTES) bytes += after.young;
  return bytes;
}

function useOf(spaces: { spaceName: string; spaceUsedSize: number }[]): HeapUse {
  const usedIn = (name: string): number => spaces.find(({ spaceName }) => spaceName === name)?.spaceUsedSize ?? 0;
  return { young: usedIn("new_space"), old: usedIn("old_space") };
}

/**
 * Whether a benchmark pays for our small young generation. Collecting one costs what survives in it, so for such code
 * plain Node grows it, and collects less often. Only on Node.
 */
export function watchSurvivors(): SurvivorWatch | undefined {
  if (!IS_NODE) return undefined;
  const { GCProfiler, getHeapSpaceStatistics } = process.getBuiltinModule("node:v8");
  const useNow = (): HeapUse =>
    useOf(
      getHeapSpaceStatistics().map((space) => ({ spaceName: space.space_name, spaceUsedSize: space.space_used_size })),
    );
  const profiler = new GCProfiler();
  let first = useNow();
  return {
    start(): void {
      first = useNow();
      profiler.start();
    },
    stop(): (timedNs: number) => boolean {
      const last = useNow();
      const collections = profiler.stop().statistics.map(({ beforeGC, afterGC }) => ({
        before: useOf(beforeGC.heapSpaceStatistics),
        after: useOf(afterGC.heapSpaceStatistics),
      }));
      return (timedNs) => survivingBytes(first, collections, last) >= COSTLY_BYTES_PER_NS * timedNs;
    },
  };
}
