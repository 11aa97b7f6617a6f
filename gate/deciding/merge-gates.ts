// The verdict on all the shards of a gate.

import { withoutRepeats } from "../../results/merge.ts";
import type { Gate } from "../../results/schema.ts";
import { worstPerTrait } from "../../results/traits.ts";
import { mergeLines } from "../lines/merge-lines.ts";
import { flagNeverRun } from "./never-run.ts";
import { type Circumstances, gateOutcome } from "./outcome.ts";
import { worstFirst } from "./verdict.ts";

export function mergeGates(gates: Gate[], circumstances: Circumstances): Gate | undefined {
  if (gates[0] === undefined) return undefined;
  const lines = gates.flatMap((gate) => gate.lines ?? []);
  const findings = {
    lines: lines.length > 0 ? mergeLines(lines) : undefined,
    omissions: withoutRepeats(gates.flatMap(({ omissions = [] }) => omissions)),
    comparisons: worstFirst(flagNeverRun(gates.flatMap(({ comparisons }) => comparisons))),
    budgets: gates.flatMap(({ budgets }) => budgets),
    brokenTraits: worstPerTrait(gates.flatMap(({ brokenTraits }) => brokenTraits)),
  };
  return {
    ...gates[0],
    ...findings,
    diffs: withoutRepeats(gates.flatMap(({ diffs = [] }) => diffs)),
    outcome: gateOutcome(findings, circumstances),
  };
}
