import { hasFailed } from "../results/cells.ts";
import { hasUntimedCode } from "../results/gate-lines.ts";
import type { Cell, Gate, Results } from "../results/schema.ts";

export const EXIT = { fine: 0, failed: 1, badInput: 2, undecided: 3, interrupted: 130 } as const;

/** Not even `--no-strict` passes a gate that was interrupted. */
export function gateExit({ outcome, lines, rules }: Gate, partial: boolean): number {
  if (outcome !== "undecided") return outcome === "failed" ? EXIT.failed : EXIT.fine;
  const isStrict = partial || rules?.strict !== false || (rules.failOnUntimed && hasUntimedCode(lines));
  return isStrict ? EXIT.undecided : EXIT.fine;
}

export function runExit({ partial, cells }: Results): number {
  const isRefused = ({ isTask, status }: Cell): boolean => isTask === true && status === "unsupported";
  if (!partial && cells.length > 0 && cells.every(isRefused)) return EXIT.badInput;
  return partial ? EXIT.interrupted : cells.some(hasFailed) ? EXIT.failed : EXIT.fine;
}
