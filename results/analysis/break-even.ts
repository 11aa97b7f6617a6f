import { groupBy } from "../../input/collections.ts";
import { isTimed, keyOf } from "../cells.ts";
import type { Interval, Results, TimedCell } from "../schema.ts";
import { differenceOf, ratioOf } from "./ratio.ts";

export interface ColdAndWarm {
  cold: TimedCell;
  warm: TimedCell;
}

export interface BreakEven {
  cache: ColdAndWarm;
  /** The fastest strategy without a cache. */
  rival: ColdAndWarm;
  /** Lookups of one class, the first included, until the cache is ahead. Absent if it is not clearly faster warm. */
  lookups?: Interval;
}

/** The total for `count` lookups of one class. */
export function costOf({ cold, warm }: ColdAndWarm, count: number): number {
  return cold.comparableNs.estimate + (count - 1) * warm.comparableNs.estimate;
}

function lookupsToPayOff(cache: ColdAndWarm, rival: ColdAndWarm): Interval | undefined {
  const warm = ratioOf(cache.warm, rival.warm);
  if (differenceOf(warm) !== "faster") return undefined;
  const cold = ratioOf(cache.cold, rival.cold);
  const at = (bound: keyof Interval): number => {
    const outlay = rival.cold.comparableNs.estimate * (cold[bound] - 1);
    const saving = rival.warm.comparableNs.estimate * (1 - warm[bound]);
    return 1 + Math.max(0, outlay) / saving;
  };
  return { estimate: at("estimate"), low: at("low"), high: at("high") };
}

/** For every caching strategy that was timed both cold and warm, beside a strategy without a cache. */
export function breakEvens({ cells, scenarios, strategies }: Results): BreakEven[] {
  const timed = new Map(cells.filter(isTimed).map((cell) => [keyOf(cell), cell]));
  const pairs = [...timed.values()].flatMap((cold): ColdAndWarm[] => {
    const scenario = scenarios.find(
      ({ question, name }) => question === cold.question && name === cold.scenario,
    )?.coldVersionOf;
    const warm = scenario === undefined ? undefined : timed.get(keyOf({ ...cold, scenario }));
    return warm ? [{ cold, warm }] : [];
  });
  const caches = ({ cold }: ColdAndWarm): boolean =>
    strategies.some(({ question, name, caches }) => caches && question === cold.question && name === cold.strategy);
  return groupBy(pairs, ({ cold }) => keyOf(cold, "strategy")).flatMap((rivals) => {
    const [rival] = rivals
      .filter((pair) => !caches(pair))
      .sort((a, b) => a.warm.nsPerOp.estimate - b.warm.nsPerOp.estimate);
    return rival
      ? rivals.filter(caches).map((cache) => ({ cache, rival, lookups: lookupsToPayOff(cache, rival) }))
      : [];
  });
}
