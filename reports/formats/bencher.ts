import { uniqueNamer, withImports } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";

/** Bencher Metric Format. Latency is in nanoseconds. */
export function toBencher({ cells }: Results): string {
  const nameOf = uniqueNamer(cells);
  const exact = (value: number | undefined): object | undefined => (value === undefined ? undefined : { value });
  const metrics = withImports(cells).map((cell) => {
    const { estimate, low, high } = cell.nsPerOp;
    const { heldBytes, leakedBytes } = cell.memory ?? {};
    const latency = { value: estimate, lower_value: low, upper_value: high };
    return [nameOf(cell), { latency, "held-bytes": exact(heldBytes), "leaked-bytes": exact(leakedBytes) }];
  });
  return `${JSON.stringify(Object.fromEntries(metrics), null, 2)}\n`;
}
