import { timesOfSides } from "../../results/analysis/sides.ts";
import type { Comparison, Gate, Results } from "../../results/schema.ts";
import { verdictLabel } from "../text/gate-words.ts";
import type { Weighed } from "../text/memory-findings.ts";
import { memoryLegend } from "../text/memory-words.ts";
import { nounOf, placeOf } from "../text/names.ts";
import { change, changeRange, time, whole } from "../text/numbers.ts";
import type { Table } from "./table.ts";

/** "unchanged" would contradict a start-up's or an import's clear change, which is only too small to count. */
function rowLabel(comparison: Comparison, threshold: number): string {
  const { verdict, floorNs, ratio } = comparison;
  const limit = 1 + threshold / 100;
  const isClear = ratio !== undefined && (ratio.low > limit || ratio.high < 1 / limit);
  return verdict === "unchanged" && floorNs && isClear ? `under ${floorNs / 1e6} ms` : verdictLabel(comparison);
}

/** Gives a row's name and place. Those of tasks are long, so they lose the folder that all their files are in. */
function rowNamer(results: Results): (comparison: Comparison) => { name: string; place: string } {
  const ofTasks = (results.gate?.comparisons ?? []).filter(({ isTask }) => isTask);
  const [first = "", ...others] = ofTasks.map(({ part, strategy, question }) => (part ? strategy : question));
  let folder = /^[^›]*\//.exec(first)?.[0] ?? "";
  while (!others.every((path) => path.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, "");
  return (comparison) => {
    const named = { name: comparison.strategy, place: placeOf(results, comparison) };
    if (!comparison.isTask) return named;
    const { name, place } = comparison.part ? { name: named.place, place: named.name } : named;
    return { name, place: place.slice(folder.length) };
  };
}

export function comparisonTable(results: Results, comparisons: Comparison[]): Table {
  // Why a cell was not compared is said once, above the table.
  const hasNotes = comparisons.some(
    ({ note, notCompared, suspected }) => note !== undefined && !notCompared && !suspected,
  );
  const namesOf = rowNamer(results);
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
      const { ratio, note = "" } = comparison;
      const { name, place } = namesOf(comparison);
      const { before, after } = timesOfSides(comparison);
      return [
        rowLabel(comparison, results.gate?.threshold ?? 0),
        name,
        ratio ? change(ratio.estimate) : "",
        ratio ? changeRange(ratio) : "",
        place,
        before ? time(before) : "",
        after ? time(after) : "",
        ...(hasNotes ? [note] : []),
      ];
    }),
    isNumeric: (column) => [2, 3, 5, 6].includes(column),
    narrowest: 11,
  };
}

/** `cells` come worst first. */
export function memoryTable(results: Results, cells: Weighed[]): Table {
  const namesOf = rowNamer(results);
  const figureOf = (amount: number | undefined): string => (amount === undefined ? "" : whole(amount));
  return {
    title: "Memory, in bytes",
    head: [
      "verdict",
      nounOf(cells) === "task" ? "task" : "strategy",
      "where",
      "held\nbefore",
      "held\nafter",
      "leaked\nbefore",
      "leaked\nafter",
    ],
    rows: cells.map((cell) => {
      const { verdict, accepted, before, after } = cell.memory;
      const { name, place } = namesOf(cell);
      const figures = [before?.heldBytes, after?.heldBytes, before?.leakedBytes, after?.leakedBytes];
      return [accepted ? `${verdict} (accepted)` : verdict, name, place, ...figures.map(figureOf)];
    }),
    isNumeric: (column) => column > 2,
    legend: cells[0] && memoryLegend(cells),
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
