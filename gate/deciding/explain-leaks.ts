import type { CellMeasurement } from "../../adapters/cells.ts";
import { explainLeak } from "../../harness/inspecting/footprints.ts";
import { onEveryCore } from "../../harness/launching/cpus.ts";
import type { Session } from "../../harness/session/session.ts";
import { zip } from "../../input/collections.ts";
import { keyOf } from "../../results/cells.ts";
import type { Comparison } from "../../results/schema.ts";
import type { Pair } from "../changes/pair.ts";

// More most likely have one cause.
const MOST_LEAKS = 3;

/** The same comparisons, of which the largest leaks say what piles up and what holds it. */
export async function explainLeaks(session: Session, pairs: Pair[], comparisons: Comparison[]): Promise<Comparison[]> {
  const sizeOf = ({ memory }: Comparison): number => memory?.after?.leakedBytes ?? 0;
  const largest = comparisons
    .filter(({ memory }) => memory?.verdict === "leaks" && !memory.accepted)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .slice(0, MOST_LEAKS);
  const headOf = (cell: Comparison): CellMeasurement =>
    pairs.find(({ id }) => keyOf(id) === keyOf(cell))?.head as CellMeasurement;
  const leaks = new Map(zip(largest, await onEveryCore(largest, (cell) => explainLeak(session, headOf(cell)))));
  return comparisons.map((cell) =>
    cell.memory && leaks.has(cell) ? { ...cell, memory: { ...cell.memory, leak: leaks.get(cell) } } : cell,
  );
}
