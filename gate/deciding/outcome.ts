// The one rule for what a gate may say.

import { hasUntimedCode } from "../../results/gate-lines.ts";
import type { Gate } from "../../results/schema.ts";

export type Findings = Pick<Gate, "comparisons" | "budgets" | "brokenTraits">;

export interface Circumstances {
  /** It was interrupted, or shards are missing. */
  partial: boolean;
  failOnUntimed?: boolean;
}

/** It passes only if it has compared all that it meant to. */
export function gateOutcome(
  { comparisons, budgets, brokenTraits, omissions = [], lines }: Findings & Pick<Gate, "omissions" | "lines">,
  { partial, failOnUntimed }: Circumstances,
): Gate["outcome"] {
  const verdicts = [...comparisons.filter(({ accepted }) => !accepted), ...budgets].map(({ verdict }) => verdict);
  const hasFailed =
    verdicts.some((verdict) => ["failed", "slower", "broken"].includes(verdict)) ||
    brokenTraits.some(({ accepted }) => !accepted);
  if (hasFailed) return "failed";
  const isIncomplete =
    partial || verdicts.includes("undecided") || omissions.length > 0 || (failOnUntimed && hasUntimedCode(lines));
  return isIncomplete ? "undecided" : "passed";
}
