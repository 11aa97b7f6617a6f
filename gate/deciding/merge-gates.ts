// The verdict on all the shards of a gate.

import { distinct } from "../../input/collections.ts";
import { withoutRepeats } from "../../results/merge.ts";
import type { ChangedLines, Gate } from "../../results/schema.ts";
import { worstPerTrait } from "../../results/traits.ts";
import { flagNeverRun } from "./never-run.ts";
import { gateOutcome, worstFirst } from "./verdict.ts";

/** A line is timed if any shard timed it, and a file is unloaded if none loaded it. */
function mergeLines(all: ChangedLines[]): ChangedLines | undefined {
  const timed = new Set(all.flatMap((lines) => lines.timed));
  return (
    all[0] && {
      timed: [...timed],
      untimed: distinct(all.flatMap(({ untimed }) => untimed)).filter((line) => !timed.has(line)),
      unloaded: all[0].unloaded.filter((file) => all.every(({ unloaded }) => unloaded.includes(file))),
      withoutCoverage: distinct(all.flatMap(({ withoutCoverage }) => withoutCoverage)),
    }
  );
}

export function mergeGates(gates: Gate[], partial: boolean): Gate | undefined {
  if (gates[0] === undefined) return undefined;
  const findings = {
    comparisons: worstFirst(flagNeverRun(gates.flatMap(({ comparisons }) => comparisons))),
    budgets: gates.flatMap(({ budgets }) => budgets),
    brokenTraits: worstPerTrait(gates.flatMap(({ brokenTraits }) => brokenTraits)),
  };
  return {
    ...gates[0],
    ...findings,
    lines: mergeLines(gates.flatMap(({ lines }) => lines ?? [])),
    diffs: withoutRepeats(gates.flatMap(({ diffs = [] }) => diffs)),
    outcome: gateOutcome(findings, partial),
  };
}
