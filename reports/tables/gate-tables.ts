import { timesOfSides } from "../../results/analysis/sides.ts";
import type { Comparison, Gate, Results } from "../../results/schema.ts";
import { verdictLabel } from "../text/gate-words.ts";
import { nounOf, placeOf } from "../text/names.ts";
import { change, changeRange, time } from "../text/numbers.ts";
import type { Table } from "./table.ts";

/** "unchanged" would contradict a start-up's or an import's clear change, which is only too small to count. */
function rowLabel(comparison: Comparison, threshold: number): string {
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
  return {
    title: "Before and after, worst first",
    head: [
      "verdict",
      nounOf(results.gate?.comparisons ?? []) === "task" ? "task" : "strategy",
      "change",
      "interval",
      "where",
      "before",
      "after",
      ...(hasNotes ? ["note"] : []),
    ],
    rows: comparisons.map((comparison) => {
      const { strategy, ratio, note = "" } = comparison;
      const { before, after } = timesOfSides(comparison);
      return [
        rowLabel(comparison, results.gate?.threshold ?? 0),
        strategy,
        ratio ? change(ratio.estimate) : "",
        ratio ? changeRange(ratio) : "",
        placeOf(results, comparison),
        before ? time(before) : "",
        after ? time(after) : "",
        ...(hasNotes ? [note] : []),
      ];
    }),
    isNumeric: (column) => [2, 3, 5, 6].includes(column),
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
