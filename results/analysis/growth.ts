import type { Interval, TimedCell } from "../schema.ts";
import { differenceOf, ratioOf } from "./ratio.ts";

/** A rise of up to this, from the shallowest depth to the deepest, counts as constant. */
export const CONSTANT_WITHIN = 1.2;
/** Deep levels must cost this many times the shallow ones for growth to count as worse than linear, and the reverse for less. */
export const STEEPER_FROM = 1.25;

export interface Growth {
  shape: "constant" | "less than linear" | "linear" | "worse than linear" | "unclear";
  shallowest: TimedCell;
  deepest: TimedCell;
  /** The deepest cell's time over the shallowest's. */
  rise: Interval;
  nsPerLevel: Interval;
  /** The cost per level in the shallow and in the deep part of the range. It takes three depths. */
  slopes?: { shallow: Interval; deep: Interval; split: number };
}

function slope(from: TimedCell, to: TimedCell): Interval {
  const levels = (to.depth as number) - (from.depth as number);
  const a = from.comparableNs;
  const b = to.comparableNs;
  return {
    estimate: (b.estimate - a.estimate) / levels,
    low: (b.low - a.high) / levels,
    high: (b.high - a.low) / levels,
  };
}

function shapeOf(rise: Interval, slopes: Growth["slopes"]): Growth["shape"] {
  if (rise.high <= CONSTANT_WITHIN) return "constant";
  if (rise.estimate <= CONSTANT_WITHIN || differenceOf(rise) !== "slower") return "unclear";
  if (slopes === undefined) return "linear";
  const { shallow, deep } = slopes;
  if (deep.high < shallow.low && STEEPER_FROM * deep.estimate < shallow.estimate) return "less than linear";
  return deep.low > shallow.high && deep.estimate > STEEPER_FROM * shallow.estimate ? "worse than linear" : "linear";
}

/** How one strategy's time in one scenario changes with depth. It takes two depths. */
export function growthOf(series: readonly TimedCell[]): Growth | undefined {
  const cells = series.filter(({ depth }) => depth !== null).sort((a, b) => (a.depth as number) - (b.depth as number));
  if (cells.length < 2) return undefined;
  const [shallowest, deepest] = [cells[0], cells.at(-1)] as [TimedCell, TimedCell];
  const middle = cells[Math.min(Math.ceil(cells.length / 2), cells.length - 2)] as TimedCell;
  const slopes =
    cells.length > 2
      ? { shallow: slope(shallowest, middle), deep: slope(middle, deepest), split: middle.depth as number }
      : undefined;
  const rise = ratioOf(deepest, shallowest);
  return { shape: shapeOf(rise, slopes), shallowest, deepest, rise, nsPerLevel: slope(shallowest, deepest), slopes };
}
