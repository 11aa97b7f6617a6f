// An interval for the median that assumes nothing about the noise, and holds however often it is looked at.
import { medianSorted } from "simple-statistics";
import type { Interval } from "../schema.ts";

export const DEFAULT_RISK = 0.05;

// The share of the risk that the first possible look may use. Later looks share the rest.
const FIRST_LOOK_SHARE = 0.7;
// With a single round, the truth is taken to lie within the largest jump in speed that a machine makes.
const ONE_ROUND_MARGIN = 2;

/** The first count at which "all values fall on one side of the median" is unlikely enough. */
export function fewestRounds(risk: number = DEFAULT_RISK): number {
  return Math.ceil(1 - Math.log2(FIRST_LOOK_SHARE * risk));
}

interface Boundary {
  /** By count of values: how many to take from each end. The last one taken is the bound. */
  ranks: number[];
  /** By how many values fell below the true median: the chance of being there with no look having missed. */
  alive: number[];
  spent: number;
}

const boundaries = new Map<number, Boundary>();

/** Each value falls below the median like a coin toss, so the chance of a miss at any look can be summed exactly. */
function rankAt(count: number, risk: number): number {
  const boundary = boundaries.get(risk) ?? { ranks: [0], alive: [1], spent: 0 };
  boundaries.set(risk, boundary);
  for (let size = boundary.ranks.length; size <= count; size++) {
    const before = boundary.alive;
    const alive = [...before, 0].map((chance, below) => (chance + (before[below - 1] ?? 0)) / 2);
    const allowed = risk * (1 - ((1 - FIRST_LOOK_SHARE) * fewestRounds(risk)) / size);
    let rank = 0;
    while (size >= fewestRounds(risk) && boundary.spent + 2 * (alive[rank] as number) <= allowed) {
      boundary.spent += 2 * (alive[rank] as number);
      alive[rank] = 0;
      alive[size - rank] = 0;
      rank++;
    }
    boundary.alive = alive;
    boundary.ranks.push(rank);
  }
  return boundary.ranks[count] as number;
}

/**
 * For positive values, in the order in which they came. Every look is covered at once, so the interval is the
 * tightest that any has given. With too few for the risk, it is their range with a margin that shrinks as they grow.
 */
export function medianInterval(values: readonly number[], risk: number = DEFAULT_RISK): Interval {
  const needed = fewestRounds(risk);
  const margin = ONE_ROUND_MARGIN ** (Math.max(0, needed - values.length) / (needed - 1));
  let [low, high] = [Math.min(...values) / margin, Math.max(...values) * margin];
  const sorted: number[] = [];
  for (const value of values) {
    sorted.splice(sorted.findLastIndex((other) => other <= value) + 1, 0, value);
    const rank = rankAt(sorted.length, risk);
    if (rank > 0) [low, high] = [Math.max(low, sorted[rank - 1] as number), Math.min(high, sorted.at(-rank) as number)];
  }
  const estimate = medianSorted(sorted);
  // Looks that disagree with the whole show that the values have shifted, so only the last look is trusted.
  if (low <= estimate && estimate <= high) return { estimate, low, high };
  const rank = Math.max(1, rankAt(sorted.length, risk));
  return { estimate, low: sorted[rank - 1] as number, high: sorted.at(-rank) as number };
}

/** Half the interval's width, as a percentage of the estimate. */
export function percentError({ estimate, low, high }: Interval): number {
  return (50 * (high - low)) / estimate;
}
