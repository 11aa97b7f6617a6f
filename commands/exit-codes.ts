import type { Gate } from "../results/schema.ts";

export const EXIT = { fine: 0, failed: 1, badInput: 2, undecided: 3, interrupted: 130 } as const;

export function gateExit({ outcome }: Gate, strict = false): number {
  return outcome === "failed" ? EXIT.failed : outcome === "undecided" && strict ? EXIT.undecided : EXIT.fine;
}
