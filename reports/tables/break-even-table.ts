import type { BreakEven } from "../../results/analysis/break-even.ts";
import { partOf } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";
import { markOfBreakEven, roughMark } from "../text/marks.ts";
import { placeOf } from "../text/names.ts";
import { time, whole, withRange } from "../text/numbers.ts";
import type { Table } from "./table.ts";

function aheadFrom(results: Results, point: BreakEven): string {
  const { lookups, later } = point;
  if (lookups) return markOfBreakEven(results, point) + withRange(lookups, (value) => whole(Math.ceil(value)));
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
        roughMark(results, first) + time(first.nsPerOp.estimate - imported),
        imported > 0 ? roughMark(results, partOf(first, "importNs")) + time(imported) : "",
        roughMark(results, later) + time(later.nsPerOp.estimate),
        aheadFrom(results, point),
      ];
    }),
    isNumeric: (column) => column >= 3,
    hasPlaces: true,
    narrowest: 9,
  };
}
