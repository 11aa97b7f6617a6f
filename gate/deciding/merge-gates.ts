// The verdict on all the shards of a gate.

import { distinct } from "../../input/collections.ts";
import { withoutRepeats } from "../../results/merge.ts";
import type { Gate } from "../../results/schema.ts";
import { worstPerTrait } from "../../results/traits.ts";
import { mergeLines } from "../lines/merge-lines.ts";
import { conclude } from "./conclude.ts";

/** The shards' own rules hold, unless a flag of `merge` says otherwise. */
export function mergeGates(
  gates: Gate[],
  partial: boolean,
  flags: { strict?: boolean; failOnUntimed?: boolean },
): Gate | undefined {
  if (gates[0] === undefined) return undefined;
  const lines = gates.flatMap((gate) => gate.lines ?? []);
  const rules = {
    accept: distinct(gates.flatMap((gate) => gate.rules?.accept ?? [])),
    strict: flags.strict ?? gates.some((gate) => gate.rules?.strict !== false),
    failOnUntimed: flags.failOnUntimed ?? gates.some((gate) => gate.rules?.failOnUntimed),
  };
  const found = {
    ...gates[0],
    rules,
    lines: lines.length > 0 ? mergeLines(lines) : undefined,
    omissions: withoutRepeats(gates.flatMap(({ omissions = [] }) => omissions)),
    comparisons: gates.flatMap(({ comparisons }) => comparisons),
    budgets: gates.flatMap(({ budgets }) => budgets),
    brokenTraits: worstPerTrait(gates.flatMap(({ brokenTraits }) => brokenTraits)),
    diffs: withoutRepeats(gates.flatMap(({ diffs = [] }) => diffs)),
  };
  return conclude(found, { partial });
}
