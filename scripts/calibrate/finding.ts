export interface Finding {
  what: string;
  measured: string;
  /** Absent where the figure is there for comparison. */
  target?: { words: string; met: boolean };
}

export function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}

/** One ratio, or the range of several, all of which must lie within the bounds. */
export function ratioFinding(what: string, ratios: number[], least: number, most: number): Finding {
  const ends = new Set([Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)));
  const met = ratios.length > 0 && ratios.every((ratio) => ratio >= least && ratio <= most);
  return { what, measured: [...ends].join(" to "), target: { words: `${least} to ${most}`, met } };
}
