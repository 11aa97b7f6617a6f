// When one figure for memory counts as more than another, in a gate and in a history.

/** In percent. */
export const USUAL_MEMORY_THRESHOLD = 20;

// Smaller rises are a field or two, or the step in which an array grows.
const LEAST_RISE = { held: 64, leaked: 16 };

export function hasRisen(
  kind: keyof typeof LEAST_RISE,
  [from, to]: (number | undefined)[],
  threshold: number,
): boolean {
  return from !== undefined && to !== undefined && to > from * (1 + threshold / 100) && to - from >= LEAST_RISE[kind];
}
