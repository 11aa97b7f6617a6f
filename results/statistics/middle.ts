/** The median. simple-statistics has one, which would add milliseconds to the start of every worker. */
export function middleOf(values: readonly number[]): number {
  const sorted = new Float64Array(values).sort();
  const lower = sorted[Math.floor((sorted.length - 1) / 2)] as number;
  const upper = sorted[Math.floor(sorted.length / 2)] as number;
  return (lower + upper) / 2;
}
