// Student's interval for the mean of log times, in two forms that stay valid when a run stops early.

import jStat from "jstat";
import { mean, median, medianSorted } from "simple-statistics";
import type { Interval } from "../schema.ts";

export const DEFAULT_RISK = 0.05;
/** With fewer, all the rounds may well fall on one of a cell's two speeds. */
export const MINIMUM_ROUNDS = 6;
/** These will do where the strategy's other cells have shown its variance, and would have shown two speeds. */
export const MINIMUM_POOLED_ROUNDS = 4;
// The confidence sequence is tightest for changes of about two standard deviations.
const MIXING_PRECISION = 0.25;
// With a single round, the truth is taken to lie within the largest jump in speed that a machine makes.
const ONE_ROUND_MARGIN = 2;
// So wide that no verdict can rest on it.
const MARGIN_OF_NO_EVIDENCE = 20;
// Rounds that are this log factor apart have two speeds. A few such are outliers, and more are a second peak.
const OTHER_SPEED = 0.2;
// An outlier is also so many robust standard deviations from the median.
const OUTLIER_DEVIATIONS = 6;
// Turns a median absolute deviation into a standard deviation, where the noise is normal.
const SIGMA_PER_MAD = 1.4826;
// Times the root of their count: how far beyond half the rounds tosses of a coin go only once in twenty times.
const MAJORITY_MARGIN = 0.8;
const LEAST_SHARE_OF_PEAK = 0.2;

/** Now and then a whole process is far off. Such rounds are set aside, but only while the rest are a clear majority. */
export function withoutOutliers<Item>(items: readonly Item[], logOf: (item: Item) => number): readonly Item[] {
  const centre = median(items.map(logOf));
  const distanceOf = (item: Item): number => Math.abs(logOf(item) - centre);
  const deviation = SIGMA_PER_MAD * median(items.map(distanceOf));
  const limit = Math.max(OTHER_SPEED, OUTLIER_DEVIATIONS * deviation);
  const kept = items.filter((item) => distanceOf(item) <= limit);
  const clearMajority = items.length / 2 + MAJORITY_MARGIN * Math.sqrt(items.length);
  return items.length >= MINIMUM_ROUNDS && kept.length >= clearMajority ? kept : items;
}

/** The medians of two groups of rounds that have a gap this wide between them, which is two states of the code. */
export function peaksOf(logs: readonly number[], gap: number): [number, number] | undefined {
  const sorted = logs.toSorted((a, b) => a - b);
  const fewest = Math.max(2, Math.ceil(LEAST_SHARE_OF_PEAK * sorted.length));
  for (let split = fewest; split <= sorted.length - fewest; split++) {
    const step = (sorted[split] as number) - (sorted[split - 1] as number);
    if (step > gap) return [medianSorted(sorted.slice(0, split)), medianSorted(sorted.slice(split))];
  }
  return undefined;
}

/** By logarithms, since the product of a hundred times overflows. */
export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

export function sumOfSquares(values: readonly number[]): number {
  const centre = mean([...values]);
  return values.reduce((sum, value) => sum + (value - centre) ** 2, 0);
}

/** What too few rounds get for an interval: their range, with a margin that shrinks as they grow. */
export function widenedRange(logs: readonly number[]): Interval {
  const margin = (Math.log(ONE_ROUND_MARGIN) * (MINIMUM_ROUNDS - logs.length)) / (MINIMUM_ROUNDS - 1);
  return {
    estimate: Math.exp(mean([...logs])),
    low: Math.exp(Math.min(...logs) - margin),
    high: Math.exp(Math.max(...logs) + margin),
  };
}

function around(centre: number, half: number): Interval {
  return { estimate: Math.exp(centre), low: Math.exp(centre - half), high: Math.exp(centre + half) };
}

// Each takes a search, and a run asks for the same few after every round.
const criticalValues: Record<number, number> = {};

/** Student's, for a two-sided interval. */
export function criticalValue(degreesOfFreedom: number): number {
  criticalValues[degreesOfFreedom] ??= jStat.studentt.inv(1 - DEFAULT_RISK / 2, degreesOfFreedom);
  return criticalValues[degreesOfFreedom];
}

/**
 * For a run, which stops on the interval's width alone. `degreesOfFreedom` are those of the variance at the minimum
 * number of rounds. Keeping them as rounds are added pays for stopping once the interval is narrow.
 */
export function runInterval(
  kept: readonly number[],
  centre: number,
  varianceOfCentre: number,
  degreesOfFreedom: number,
): Interval {
  const half = criticalValue(degreesOfFreedom) * Math.sqrt(varianceOfCentre);
  // Outliers that are too many to set aside are a second speed, and the interval must hold both.
  const bothSpeeds = peaksOf(kept, OTHER_SPEED) ? kept.map((log) => Math.abs(log - centre)) : [];
  return around(centre, Math.max(half, ...bothSpeeds));
}

/** The same for rounds that all count alike, and at least the minimum. */
export function plainInterval(logs: readonly number[]): Interval {
  const kept = withoutOutliers(logs, (log) => log);
  const variance = sumOfSquares(kept) / (kept.length - 1);
  return runInterval(kept, mean([...kept]), variance / kept.length, MINIMUM_ROUNDS - 1);
}

/**
 * For a gate, which stops on where the interval lies. This is the confidence sequence of Student's test with a normal
 * mixture, which holds at every look together. The values must be positive.
 */
export function gateInterval(values: readonly number[], risk: number = DEFAULT_RISK): Interval {
  const logs = values.map(Math.log);
  if (logs.length < MINIMUM_ROUNDS) return widenedRange(logs);
  const kept = withoutOutliers(logs, (log) => log);
  const count = kept.length;
  const weight = count + MIXING_PRECISION;
  // A mean at distance d from the centre is ruled out once count × d² / (variance + d²) exceeds this. The last line solves for d.
  const bound = weight * (1 - ((risk ** 2 * MIXING_PRECISION) / weight) ** (1 / count));
  const variance = sumOfSquares(kept) / count;
  const centre = mean([...kept]);
  // So few rounds say nothing at so small a risk.
  if (bound >= count) return around(centre, Math.log(MARGIN_OF_NO_EVIDENCE) + Math.sqrt(variance * count));
  return around(centre, Math.sqrt((variance * bound) / (count - bound)));
}

/** Student's own, which is narrower, and holds for one look whose time the values have not chosen. */
export function singleLookInterval(values: readonly number[]): Interval {
  const kept = withoutOutliers(values.map(Math.log), (log) => log);
  const standardError = Math.sqrt(sumOfSquares(kept) / (kept.length - 1) / kept.length);
  return around(mean([...kept]), criticalValue(kept.length - 1) * standardError);
}

/** Half the interval's width, as a percentage of the estimate. */
export function percentError({ estimate, low, high }: Interval): number {
  return (50 * (high - low)) / estimate;
}
