import { hasFailed } from "../results/cells.ts";
import { hasUntimedCode } from "../results/gate-lines.ts";
import type { Gate, Results } from "../results/schema.ts";

export const EXIT = { fine: 0, failed: 1, badInput: 2, undecided: 3, interrupted: 130 } as const;

export interface Strictness {
  strict?: boolean;
  failOnUntimed?: boolean;
}

export function gateExit({ outcome, lines }: Gate, { strict, failOnUntimed }: Strictness): number {
  if (outcome === "failed") return EXIT.failed;
  return outcome === "undecided" && (strict || (failOnUntimed && hasUntimedCode(lines))) ? EXIT.undecided : EXIT.fine;
}

export function runExit({ partial, cells }: Results): number {
  return partial ? EXIT.interrupted : cells.some(hasFailed) ? EXIT.failed : EXIT.fine;
}
