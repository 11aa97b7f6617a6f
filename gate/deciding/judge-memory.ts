// The verdict on what the two sides of a pair keep in memory. The figures are exact, so it needs no statistics.

import type { Footprint } from "../../harness/protocol.ts";
import { memoryOf } from "../../harness/timing/measure.ts";
import { hasRisen } from "../../results/analysis/memory-rise.ts";
import type { MemoryChange } from "../../results/schema.ts";
import type { Pair } from "../changes/pair.ts";

// What a new benchmark is held against.
const NO_LEAK: Footprint = { leakedBytes: 0 };

const growthOf = ({ leakedBytes, growingBytes }: Footprint): number | undefined => leakedBytes ?? growingBytes;

/** `threshold` is a percentage. */
export function judgeFootprints(
  before: Footprint,
  after: Footprint,
  threshold: number,
): Pick<MemoryChange, "verdict" | "note"> {
  const [was, is] = [growthOf(before), growthOf(after)];
  const growsMore = (is ?? 0) > 0 && (!was || hasRisen("leaked", [was, is], threshold));
  const note = after.note ?? (before.note && `at the base, ${before.note}`);

  if (growsMore && after.leakedBytes && was !== undefined) return { verdict: "leaks", note };
  if (hasRisen("held", [before.heldBytes ?? before.mostHeldBytes, after.heldBytes], threshold))
    return { verdict: "heavier", note };
  if (growsMore || before.isCutShort || after.isCutShort) return { verdict: "undecided", note };
  if (before.leakedBytes && is === 0) return { verdict: "leak gone" };
  if (hasRisen("leaked", [after.leakedBytes, before.leakedBytes], threshold)) return { verdict: "leaks less" };
  if (hasRisen("held", [after.heldBytes, before.heldBytes], threshold)) return { verdict: "lighter" };
  return note === undefined ? { verdict: "unchanged" } : { verdict: "unknown", note };
}

/** Undefined where its memory was not measured. */
export function judgeMemory({ id, head, base }: Pair, threshold: number): MemoryChange | undefined {
  if (head?.footprint === undefined || id.part) return undefined;
  const verdict = judgeFootprints(base?.footprint ?? NO_LEAK, head.footprint, threshold);
  return { ...verdict, before: memoryOf(base?.footprint), after: memoryOf(head.footprint) };
}
