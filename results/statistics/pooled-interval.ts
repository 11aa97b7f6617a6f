// Six to ten rounds bound a median only by their range. A strategy's other cells show how much its rounds scatter, which
// bounds it more closely.
import { median, sampleStandardDeviation } from "simple-statistics";
import type { Interval } from "../schema.ts";
import { fewestRounds, medianInterval } from "./median-interval.ts";

const FEWEST_CELLS = 4;
// A little wider than 95% alone would take. The standard error of a median of few is 1.15 times that of their mean.
const STANDARD_ERRORS = 2.1 * 1.15;

// More than this comes from strays or from two peaks, where only the order statistics hold.
const MOST_SCATTER = 0.1;

const scatterOf = (times: readonly number[]): number => sampleStandardDeviation(times.map(Math.log));

/** For the cells of one strategy. Each goes by its own scatter or by the typical one, whichever is larger. */
export function pooledIntervals(cells: readonly (readonly number[])[]): Interval[] {
  const hasEnough = (times: readonly number[]): boolean => times.length >= fewestRounds();
  const scatters = cells.filter(hasEnough).map(scatterOf);
  return cells.map((times) => {
    const { estimate, low, high } = medianInterval(times);
    if (scatters.length < FEWEST_CELLS || !hasEnough(times)) return { estimate, low, high };
    const scatter = Math.max(scatterOf(times), median(scatters));
    if (scatter > MOST_SCATTER) return { estimate, low, high };
    const factor = Math.exp((STANDARD_ERRORS * scatter) / Math.sqrt(times.length));
    return { estimate, low: Math.max(low, estimate / factor), high: Math.min(high, estimate * factor) };
  });
}
