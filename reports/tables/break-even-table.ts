import type { BreakEven } from "../../results/analysis/break-even.ts";
import type { Results } from "../../results/schema.ts";
import { placeOf } from "../text/names.ts";
import { time, whole, withRange } from "../text/numbers.ts";
import type { Table } from "./table.ts";

export function breakEvenTable(results: Results, points: BreakEven[]): Table {
  return {
    title: "When a cache has paid for itself",
    head: ["cache", "where", "against", "first lookup", "later ones", "ahead from lookup"],
    rows: points.map(({ cache, rival, lookups }) => [
      cache.warm.strategy,
      placeOf(results, cache.warm),
      rival.warm.strategy,
      time(cache.cold.nsPerOp.estimate),
      time(cache.warm.nsPerOp.estimate),
      lookups ? withRange(lookups, (value) => whole(Math.ceil(value))) : "not clearly faster warm",
    ]),
    isNumeric: (column) => column >= 3,
  };
}
