import type { Results } from "../../results/schema.ts";
import { placeOf } from "../text/names.ts";
import { time } from "../text/numbers.ts";
import type { Table } from "./table.ts";

/** One for each profiled cell that spent, or in a gate gained, time in the user's functions. */
export function profileTables(results: Results): Table[] {
  return (results.profiles ?? [])
    .map(({ functions, file, ...cell }) => ({
      title: `Where ${cell.strategy} ${results.gate ? "gained" : "spends its"} time ${cell.isTask ? "in" : "on"} ${placeOf(results, cell)}${file ? ` (${file})` : ""}`,
      head: ["function", "where", "in itself", "with what it calls"],
      rows: functions.map(({ name, place, ns, ownNs }) => [name, place, time(Math.max(0, ownNs)), time(ns)]),
      isNumeric: (column: number) => column > 1,
      narrowest: 40,
    }))
    .filter(({ rows }) => rows.length > 0);
}
