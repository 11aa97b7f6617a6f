// Whether a cell pays for our small young generation. Collecting one costs what survives in it, so for such code plain
// Node grows it, and collects less often.

import type { SurvivorWatch } from "../platform-shape.ts";
import { IS_NODE } from "./is-node.ts";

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

/** Only on Node. */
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
