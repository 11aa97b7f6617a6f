import { uniqueNamer, withImports } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";

/** Bencher Metric Format, in nanoseconds. */
export function toBencher({ cells }: Results): string {
  const nameOf = uniqueNamer(cells);
  const metrics = withImports(cells).map((cell) => {
    const { estimate, low, high } = cell.nsPerOp;
    return [nameOf(cell), { latency: { value: estimate, lower_value: low, upper_value: high } }];
  });
  return `${JSON.stringify(Object.fromEntries(metrics), null, 2)}\n`;
}
