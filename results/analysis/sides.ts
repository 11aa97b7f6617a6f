import type { Comparison } from "../schema.ts";

/**
 * A comparison's two times. The base's own estimate has noise that the ratio, which is taken round by round, has not.
 * So its time is worked out from the other two figures, and all three agree.
 */
export function timesOfSides({ before, after, ratio }: Comparison): { before?: number; after?: number } {
  return { before: after && ratio ? after.estimate / ratio.estimate : before?.estimate, after: after?.estimate };
}
