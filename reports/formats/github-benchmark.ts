import { InputError } from "../../input/input-error.ts";
import { uniqueNamer, withImports } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";
import { count, range } from "../text/numbers.ts";

/** For github-action-benchmark's `customSmallerIsBetter`. It reads a missing value as 0, so failed cells are left out. */
export function toGithubBenchmark({ cells, gate }: Results): string {
  const nameOf = uniqueNamer(cells);
  const entries = withImports(cells).map((cell) => ({
    name: nameOf(cell),
    unit: "ns/op",
    value: cell.nsPerOp.estimate,
    range: `± ${Number(((cell.nsPerOp.high - cell.nsPerOp.low) / 2).toPrecision(3))}`,
    extra: `95% interval ${range(cell.nsPerOp)} ns, ${count(cell.rounds.length, "round")}`,
  }));
  // The action throws on an empty list, which is what a gate with nothing to time would give.
  if (entries.length === 0 && gate) {
    const slower = gate.comparisons.filter(({ verdict }) => verdict === "slower").length;
    entries.push({
      name: "lookup-bench/slower cells",
      unit: "cells",
      value: slower,
      range: "± 0",
      extra: `The gate timed nothing, and its outcome is ${gate.outcome}.`,
    });
  }
  if (entries.length === 0)
    throw new InputError(
      "No benchmark has a time, and this format cannot be empty. Mend the failed ones, or choose another --format.",
    );
  return `${JSON.stringify(entries, null, 2)}\n`;
}
