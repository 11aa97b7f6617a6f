import type { BreakEven } from "../../results/analysis/break-even.ts";
import type { Results } from "../../results/schema.ts";
import { placeOf } from "../text/names.ts";
import { time, whole, withRange } from "../text/numbers.ts";
import type { Table } from "./table.ts";

function aheadFrom({ lookups, later }: BreakEven): string {
  if (lookups) return withRange(lookups, (value) => whole(Math.ceil(value)));
  return later === "not known" ? later : "never";
}

export function breakEvenTable(results: Results, points: BreakEven[]): Table {
  return {
    title: "When a strategy that is faster later has paid for its start",
    head: [
      "strategy",
      "where",
      "against",
      "first\nlookup",
      "its share\nof the import",
      "each later\nlookup",
      "lookups of a class\nuntil it is ahead",
    ],
    rows: points.map((point) => {
      const { first, later } = point.challenger;
      const imported = (first.importNs?.estimate ?? 0) / (first.classCount ?? 1);
      return [
        first.strategy,
        placeOf(results, first),
        point.rival.first.strategy,
        time(first.nsPerOp.estimate - imported),
        imported > 0 ? time(imported) : "",
        time(later.nsPerOp.estimate),
        aheadFrom(point),
      ];
    }),
    isNumeric: (column) => column >= 3,
    narrowest: 9,
  };
}
