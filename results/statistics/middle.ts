/** The median. simple-statistics has one, which would add milliseconds to the start of every worker. */
export function middleOf(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return ((sorted[(sorted.length - 1) >> 1] as number) + (sorted[sorted.length >> 1] as number)) / 2;
}
