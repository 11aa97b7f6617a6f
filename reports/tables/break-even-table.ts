import type { BreakEven } from "../../results/analysis/break-even.ts";
import type { Results } from "../../results/schema.ts";
import { placeOf } from "../text/names.ts";
import { time, whole, withRange } from "../text/numbers.ts";
import type { Table } from "./table.ts";

export function breakEvenTable(results: Results, points: BreakEven[]): Table {
  return {
    title: "When a strategy that is faster later has paid for its start",
    head: ["strategy", "where", "against", "first lookup", "later ones", "ahead from lookup"],
    rows: points.map(({ challenger: { first, later }, rival, lookups, later: difference }) => [
      first.strategy,
      placeOf(results, first),
      rival.first.strategy,
      time(first.nsPerOp.estimate),
      time(later.nsPerOp.estimate),
      lookups
        ? withRange(lookups, (value) => whole(Math.ceil(value)))
        : difference === "not known"
          ? difference
          : "never",
    ]),
    isNumeric: (column) => column >= 3,
  };
}
