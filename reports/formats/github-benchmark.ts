import { cellName, isTimed } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";
import { count, range } from "../text/numbers.ts";

/** For github-action-benchmark's `customSmallerIsBetter`. It reads a missing value as 0, so failed cells are left out. */
export function toGithubBenchmark({ cells }: Results): string {
  const entries = cells.filter(isTimed).map((cell) => ({
    name: cellName(cell),
    unit: "ns/op",
    value: cell.nsPerOp.estimate,
    range: `± ${Number(((cell.nsPerOp.high - cell.nsPerOp.low) / 2).toPrecision(3))}`,
    extra: `95% interval ${range(cell.nsPerOp)} ns, ${count(cell.rounds.length, "round")}`,
  }));
  return `${JSON.stringify(entries, null, 2)}\n`;
}
