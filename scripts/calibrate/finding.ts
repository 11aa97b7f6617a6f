export interface Finding {
  what: string;
  measured: string;
  /** Absent where the figure is there for comparison. */
  target?: { words: string; met: boolean };
}

export function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}
