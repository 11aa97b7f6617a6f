// A budget as a config gives it. It stands alone, so that the public types do not reach into the harness.
import * as z from "zod";

const place = { strategy: z.string(), scenario: z.string().optional(), depth: z.int().positive().optional() };

export const budgetSchema = z.union(
  [
    z.strictObject({ ...place, fasterThan: z.string(), times: z.number().positive() }),
    z.strictObject({ ...place, maxGrowth: z.number().positive() }),
    z.strictObject({ ...place, maxBytes: z.number().nonnegative() }),
    z.strictObject({ ...place, maxHeldBytes: z.number().nonnegative() }),
  ],
  "must have strategy, then fasterThan with times, or maxGrowth, or maxBytes, or maxHeldBytes, each as a number with no unit, and no other keys but scenario and depth",
);

export type Budget = z.output<typeof budgetSchema>;

/** Only some runtimes can tell. */
export function isInBytes(budget: Budget): boolean {
  return "maxBytes" in budget || "maxHeldBytes" in budget;
}
