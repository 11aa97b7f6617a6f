import { wholeNs } from "../../results/cells.ts";
import type { Profile, Results } from "../../results/schema.ts";
import { perClassLegend, placeOf } from "../text/names.ts";
import { figure } from "../text/numbers.ts";
import type { Table } from "./table.ts";

const ESTIMATES = "These are a profiler's rough estimates, and need not add up to the measured time.";

function profileTable(results: Results, { functions, file, ...cell }: Profile): Table {
  const place = `${cell.isTask ? "in" : "on"} ${placeOf(results, cell)}`;
  const unit = results.gate ? "added ns" : "ns";
  // A start-up's profile is of all its classes, and its other figures are for one.
  const inUnit = (ns: number): string => figure(Math.max(0, ns) / wholeNs(cell, 1));
  return {
    title: results.gate
      ? `Functions that got slower, for ${cell.strategy} ${place}`
      : `Where ${cell.strategy} spends its time ${place}${file ? ` (${file})` : ""}`,
    head: ["function", "where", `${unit},\nin itself`, `${unit}, with\nwhat it calls`],
    rows: functions.map(({ name, place: line, ns, ownNs }) => [name, line, inUnit(ownNs), inUnit(ns)]),
    isNumeric: (column) => column > 1,
    legend: [ESTIMATES, perClassLegend([cell])].filter(Boolean).join(" "),
    hasPlaces: true,
    narrowest: 40,
  };
}

/** One for each profiled cell that spent time, or in a gate more time, in the user's functions. */
export function profileTables(results: Results): Table[] {
  return (results.profiles ?? [])
    .map((profile) => profileTable(results, profile))
    .filter(({ rows }) => rows.length > 0);
}
