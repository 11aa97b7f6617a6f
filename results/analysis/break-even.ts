import { groupBy } from "../../input/collections.ts";
import { keyOf } from "../cells.ts";
import type { Interval, Results } from "../schema.ts";
import { catchesOf } from "../traits.ts";
import { type Difference, differenceOf, ratioOf } from "./ratio.ts";
import { allCosts, type Costs } from "./start-up.ts";

// It takes most lookups where the outlay is high and the saving low.
const OPPOSITE = { estimate: "estimate", low: "high", high: "low" } as const;

export interface BreakEven {
  challenger: Costs;
  rival: Costs;
  /** How the challenger's later lookups compare with the rival's. */
  later: Difference;
  /** Lookups of each class, the first included, until the challenger is ahead. Absent unless it is faster later. */
  lookups?: Interval;
}

/** The total for `count` lookups of one class. */
export function costOf({ first, later }: Costs, count: number): number {
  return first.comparableNs.estimate + (count - 1) * later.comparableNs.estimate;
}

export function breakEven(challenger: Costs, rival: Costs): BreakEven {
  const first = ratioOf(challenger.first, rival.first);
  const later = ratioOf(challenger.later, rival.later);
  const at = (bound: keyof Interval): number => {
    const outlay = rival.first.comparableNs[bound] * (first[bound] - 1);
    const saving = rival.later.comparableNs[OPPOSITE[bound]] * (1 - later[bound]);
    return 1 + Math.max(0, outlay) / saving;
  };
  const difference = differenceOf(later);
  const lookups = difference === "faster" ? { estimate: at("estimate"), low: at("low"), high: at("high") } : undefined;
  return { challenger, rival, later: difference, lookups };
}

/** Every cache, and whatever else is faster later, against the soundest strategy without a cache that starts fastest. */
export function breakEvens(results: Results): BreakEven[] {
  const caches = ({ first }: Costs): boolean =>
    results.strategies.some(
      ({ question, name, caches }) => caches && question === first.question && name === first.strategy,
    );
  const faults = ({ first }: Costs): number => catchesOf(results, first).length;
  return groupBy(allCosts(results), ({ first }) => keyOf(first, "strategy")).flatMap((rivals) => {
    const [rival] = rivals
      .filter((costs) => !caches(costs))
      .sort((a, b) => faults(a) - faults(b) || costOf(a, 1) - costOf(b, 1));
    if (rival === undefined) return [];
    return rivals
      .filter((costs) => costs !== rival)
      .map((costs) => breakEven(costs, rival))
      .filter(({ challenger, lookups }) => lookups || caches(challenger));
  });
}
