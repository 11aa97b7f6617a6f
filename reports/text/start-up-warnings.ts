import { distinct, groupBy } from "../../input/collections.ts";
import { steepeningOf } from "../../results/analysis/start-up.ts";
import { isStartUp, isTimed, keyOf } from "../../results/cells.ts";
import type { Results, TimedCell } from "../../results/schema.ts";
import { placeOf } from "./names.ts";
import { listed, time, timesInWords, whole } from "./numbers.ts";

function cachesOnHitsAlone({ strategies, scenarios }: Results, timed: TimedCell[]): string[] {
  const misses = (cell: TimedCell): boolean =>
    isStartUp(cell) ||
    scenarios.some(
      ({ question, name, coldVersionOf }) => coldVersionOf && question === cell.question && name === cell.scenario,
    );
  const names = strategies
    .filter(({ caches, question, name }) => {
      const own = timed.filter((cell) => cell.question === question && cell.strategy === name);
      return caches && own.length > 0 && !own.some(misses);
    })
    .map(({ name }) => name);
  return distinct(names);
}

export function startUpWarnings(results: Results): string[] {
  const timed = results.cells.filter(isTimed);
  const steep = groupBy(timed, (cell) => keyOf(cell, "classCount")).flatMap((series) => steepeningOf(series) ?? []);
  // Another shard may have its start-up.
  const unmissed = results.shard ? [] : cachesOnHitsAlone(results, timed);
  return [
    ...steep.map(
      ({ from, to, rise }) =>
        `${to.strategy} grows faster than linearly on ${placeOf(results, { ...to, classCount: undefined })}: a class costs ${time(to.nsPerOp.estimate)} among ${whole(to.classCount as number)}, which is ${timesInWords(rise.estimate)} its cost among ${whole(from.classCount as number)}. Look for a scan of all that is registered.`,
    ),
    ...(unmissed.length > 0
      ? [
          `${listed(unmissed, 4)} ${unmissed.length === 1 ? "was" : "were"} timed on cache hits alone, which leaves out the cost of filling the cache. Add the scenario start-up.`,
        ]
      : []),
  ];
}
