// Student's interval for the mean of log times, in two forms that stay valid when a run stops early.

import { mean, medianSorted } from "simple-statistics";
import type { Interval } from "../schema.ts";

export const DEFAULT_RISK = 0.05;
/** With fewer, all the rounds may well fall on one of a cell's two speeds. */
export const FEWEST_ROUNDS = 6;
// Student's quantile for the fewest rounds. Keeping it as rounds are added pays for stopping once the interval is narrow.
const STANDARD_ERRORS = 2.571;
// The confidence sequence is tightest for changes of about two standard deviations.
const MIXING_PRECISION = 0.25;
// With a single round, the truth is taken to lie within the largest jump in speed that a machine makes.
const ONE_ROUND_MARGIN = 2;
// A stray is further from the median than both: so many robust standard deviations, and this log factor.
const [STRAY_DEVIATIONS, STRAY_DISTANCE] = [6, 0.18];
const [GAP_OF_SECOND_SPEED, LEAST_SHARE_OF_PEAK] = [0.25, 0.2];

const middleOf = (values: readonly number[]): number => medianSorted(values.toSorted((a, b) => a - b));

/** Now and then a whole process is far off. Such rounds are set aside, but only while the rest are a clear majority. */
export function withoutStrays<Item>(items: readonly Item[], logOf: (item: Item) => number): readonly Item[] {
  const middle = middleOf(items.map(logOf));
  const distanceOf = (item: Item): number => Math.abs(logOf(item) - middle);
  const limit = Math.max(STRAY_DISTANCE, STRAY_DEVIATIONS * 1.4826 * middleOf(items.map(distanceOf)));
  const kept = items.filter((item) => distanceOf(item) <= limit);
  return items.length >= FEWEST_ROUNDS && kept.length >= items.length / 2 + 0.8 * Math.sqrt(items.length)
    ? kept
    : items;
}

/** The middles of two groups of rounds that have a gap this wide between them, which is two states of the code. */
export function peaksOf(logs: readonly number[], gap: number): [number, number] | undefined {
  const sorted = logs.toSorted((a, b) => a - b);
  const fewest = Math.max(2, Math.ceil(LEAST_SHARE_OF_PEAK * sorted.length));
  const split = sorted.findIndex(
    (log, index) => index >= fewest && index <= sorted.length - fewest && log - (sorted[index - 1] as number) > gap,
  );
  return split < 0 ? undefined : [medianSorted(sorted.slice(0, split)), medianSorted(sorted.slice(split))];
}

export function sumOfSquares(values: readonly number[]): number {
  const centre = mean([...values]);
  return values.reduce((sum, value) => sum + (value - centre) ** 2, 0);
}

/** With too few rounds it is their range, with a margin that shrinks as they grow. */
function intervalOf(logs: readonly number[], halfWidthOf: (kept: readonly number[]) => number): Interval {
  const kept = withoutStrays(logs, (log) => log);
  const centre = mean([...kept]);
  const margin = (Math.log(ONE_ROUND_MARGIN) * (FEWEST_ROUNDS - logs.length)) / (FEWEST_ROUNDS - 1);
  const half = margin > 0 ? 0 : halfWidthOf(kept);
  const [low, high] =
    margin > 0 ? [Math.min(...logs) - margin, Math.max(...logs) + margin] : [centre - half, centre + half];
  return { estimate: Math.exp(centre), low: Math.exp(low), high: Math.exp(high) };
}

/** For a run, which stops on the interval's width alone. A fitted slope costs degrees of freedom, and adds variance. */
export function runInterval(logs: readonly number[], { freedomUsed = 0, addedVariance = 0 } = {}): Interval {
  return intervalOf(logs, (kept) => {
    const half =
      STANDARD_ERRORS * Math.sqrt(sumOfSquares(kept) / (kept.length - 1 - freedomUsed) / kept.length + addedVariance);
    // Strays that are too many to set aside are a second speed, and the interval must hold both.
    const centre = mean([...kept]);
    return Math.max(half, ...(peaksOf(kept, GAP_OF_SECOND_SPEED) ? kept.map((log) => Math.abs(log - centre)) : []));
  });
}

/**
 * For a gate, which stops on where the interval lies. This is the confidence sequence of Student's test with a normal
 * mixture, which holds at every look together. The values must be positive.
 */
export function gateInterval(values: readonly number[], risk: number = DEFAULT_RISK): Interval {
  return intervalOf(values.map(Math.log), (kept) => {
    const [count, weight] = [kept.length, kept.length + MIXING_PRECISION];
    const bound = weight * (1 - ((risk ** 2 * MIXING_PRECISION) / weight) ** (1 / count));
    const variance = sumOfSquares(kept) / count;
    // So few rounds say nothing at so small a risk.
    return bound < count
      ? Math.sqrt((variance * bound) / (count - bound))
      : Math.log(10 * ONE_ROUND_MARGIN) + Math.sqrt(variance * count);
  });
}

/** Half the interval's width, as a percentage of the estimate. */
export function percentError({ estimate, low, high }: Interval): number {
  return (50 * (high - low)) / estimate;
}
