import { timesOfSides } from "../../results/analysis/sides.ts";
import type { Comparison, Gate, Results } from "../../results/schema.ts";
import { verdictLabel } from "../text/gate-words.ts";
import type { Weighed } from "../text/memory-findings.ts";
import { memoryLegend } from "../text/memory-words.ts";
import { nameHeadOf, perClassLegend, rowNamer } from "../text/names.ts";
import { change, figure, range, whole } from "../text/numbers.ts";
import type { Table } from "./table.ts";

/** "unchanged" would contradict a start-up's or an import's clear change, which is only too small to count. */
export function rowLabel(comparison: Comparison, threshold: number): string {
  const { verdict, floorNs, ratio } = comparison;
  const limit = 1 + threshold / 100;
  const isClear = ratio !== undefined && (ratio.low > limit || ratio.high < 1 / limit);
  return verdict === "unchanged" && floorNs && isClear ? `under ${floorNs / 1e6} ms` : verdictLabel(comparison);
}

export function comparisonTable(results: Results, comparisons: Comparison[]): Table {
  // Why a cell was not compared is said once, above the table.
  const hasNotes = comparisons.some(
    ({ note, notCompared, suspected }) => note !== undefined && !notCompared && !suspected,
  );
  const namesOf = rowNamer(results, results.gate?.comparisons ?? []);
  return {
    title: "Before and after, worst first",
    head: [
      nameHeadOf(results.gate?.comparisons ?? []),
      "where",
      "verdict",
      "change",
      "interval",
      "before,\nns",
      "after,\nns",
      ...(hasNotes ? ["note"] : []),
    ],
    rows: comparisons.map((comparison) => {
      const { ratio, note = "" } = comparison;
      const { name, place } = namesOf(comparison);
      const { before, after } = timesOfSides(comparison);
      return [
        name,
        place,
        rowLabel(comparison, results.gate?.threshold ?? 0),
        ratio ? change(ratio.estimate) : "",
        ratio ? range(ratio, change) : "",
        before ? figure(before) : "",
        after ? figure(after) : "",
        ...(hasNotes ? [note] : []),
      ];
    }),
    isNumeric: (column) => column >= 3 && column <= 6,
    legend: perClassLegend(comparisons),
    hasPlaces: true,
    narrowest: 11,
  };
}

/** `cells` come worst first. */
export function memoryTable(results: Results, cells: Weighed[]): Table {
  const namesOf = rowNamer(results, results.gate?.comparisons ?? []);
  const figureOf = (amount: number | undefined): string => (amount === undefined ? "" : whole(amount));
  return {
    title: "Memory, in bytes",
    head: [nameHeadOf(cells), "where", "verdict", "held\nbefore", "held\nafter", "leaked\nbefore", "leaked\nafter"],
    rows: cells.map((cell) => {
      const { verdict, accepted, before, after } = cell.memory;
      const { name, place } = namesOf(cell);
      const figures = [before?.heldBytes, after?.heldBytes, before?.leakedBytes, after?.leakedBytes];
      return [name, place, accepted ? `${verdict} (accepted)` : verdict, ...figures.map(figureOf)];
    }),
    isNumeric: (column) => column > 2,
    legend: cells[0] && memoryLegend(cells),
    hasPlaces: true,
    narrowest: 11,
  };
}

export function budgetTable({ budgets }: Gate): Table {
  return {
    title: "Budgets",
    head: ["verdict", "budget", "measured"],
    rows: budgets.map(({ verdict, rule, measured }) => [verdict, rule, measured]),
    isNumeric: () => false,
  };
}
