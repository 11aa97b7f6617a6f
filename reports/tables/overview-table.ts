// One row for each strategy, over all of a question's scenarios on one runtime.

import { distinct } from "../../input/collections.ts";
import { slowdownsOf } from "../../results/analysis/recommendation.ts";
import { atLargestCount } from "../../results/analysis/start-up.ts";
import { hasFailed, isTimed, wholeNs } from "../../results/cells.ts";
import type { Cell, Results, TimedCell } from "../../results/schema.ts";
import { geometricMean } from "../../results/statistics/interval.ts";
import { catchesOf } from "../../results/traits.ts";
import { warmAmong } from "../advice/advice.ts";
import { hasVariants, variantOf } from "../grid.ts";
import { marksOf, ROUGH_MARK } from "../text/marks.ts";
import { cellWithMemory, memoryFigure } from "../text/memory-words.ts";
import { gistOf, sizeWords } from "../text/names.ts";
import { count, factor, figure, listed } from "../text/numbers.ts";
import type { Table } from "./table.ts";

const LONGEST_GIST = 36;

/** A mean has a mark where most of its times have it. */
export function typicalTime(results: Results, cells: TimedCell[]): { ns: number; marks: string } {
  const marks = cells.map((cell) => marksOf(results, cell));
  const isCommon = (mark: string): boolean => 2 * marks.filter((each) => each.includes(mark)).length > cells.length;
  return {
    ns: geometricMean(cells.map(({ nsPerOp }) => nsPerOp.estimate)),
    marks: distinct([...marks.join("")])
      .filter(isCommon)
      .join(""),
  };
}

/** A mean over fewer places would not compare with the others'. */
function timedEverywhere(cells: Cell[]): TimedCell[] {
  const timed = cells.filter(isTimed);
  const strategies = distinct(timed.map(({ strategy }) => strategy));
  const placeOf = ({ scenario, depth }: Cell): string => `${scenario} ${depth}`;
  return timed.filter((cell) => timed.filter((other) => placeOf(other) === placeOf(cell)).length === strategies.length);
}

function warmLegend(cells: TimedCell[]): string {
  const scenarios = listed(distinct(cells.map(({ scenario }) => scenario)), 4);
  const places = cells.filter(({ strategy }) => strategy === cells[0]?.strategy).length;
  return `Typical is the geometric mean of ${count(places, "result")}, on ${scenarios}.`;
}

/** Of one question's cells on one runtime, those that the strategies' typical times are from. */
export function typicalCells(results: Results, cells: Cell[]): TimedCell[] {
  const failed = cells.filter(hasFailed).map(({ strategy }) => strategy);
  return timedEverywhere(warmAmong(results, cells).filter(({ strategy }) => !failed.includes(strategy)));
}

/** Adds what each row's strategy gets wrong and how it works. The page has those under its name. */
export function withWords(results: Results, question: string, table: Table): Table {
  const wordsOn = (strategy: string): string[] => {
    const gist = gistOf(results, { question, strategy });
    const short = gist.length > LONGEST_GIST ? `${gist.slice(0, LONGEST_GIST - 1).trimEnd()}…` : gist;
    return [catchesOf(results, { question, strategy }).join(", "), short];
  };
  return {
    ...table,
    head: [...table.head, "gets\nwrong", "how it works"],
    rows: table.rows.map((row) => [...row, ...wordsOn(row[0] ?? "")]),
  };
}

/** `cells` are those of one question and runtime. */
export function overviewTable(results: Results, cells: [Cell, ...Cell[]]): Table {
  const [first] = cells;
  const failed = new Map(cells.filter(hasFailed).map(({ strategy, status }) => [strategy, status]));
  const warm = typicalCells(results, cells);
  const largest = atLargestCount(cells).filter(isTimed);
  const started = largest.filter(
    ({ scenario, depth }) => scenario === largest[0]?.scenario && depth === largest[0].depth,
  );
  const slowdowns = slowdownsOf(warm);
  const [[fastest, least] = ["", 1]] = slowdowns;
  const typicalOf = (strategy: string): ReturnType<typeof typicalTime> =>
    typicalTime(
      results,
      warm.filter((cell) => cell.strategy === strategy),
    );

  const warmFigures = (strategy: string): string[] => {
    const slowdown = slowdowns.get(strategy);
    if (slowdown === undefined) return [failed.get(strategy) ?? "", ""];
    const { ns, marks } = typicalOf(strategy);
    const isRough = (marks + typicalOf(fastest).marks).includes(ROUGH_MARK);
    return [
      `${marks}${figure(ns)}`,
      strategy === fastest ? "1×" : `${isRough ? ROUGH_MARK : ""}${factor(slowdown / least)}`,
    ];
  };
  const startUpFigure = (strategy: string): string => {
    const cell = started.find((each) => each.strategy === strategy);
    return cell ? `${marksOf(results, cell)}${figure(wholeNs(cell, cell.nsPerOp.estimate) / 1e6)}` : "";
  };
  const [size = "one class"] = started[0] ? sizeWords({ depth: null, classCount: started[0].classCount }) : [];
  const ofMemory = <Item>(item: Item): Item[] => (cells.some(({ memory }) => memory) ? [item] : []);
  const legend = [
    warm.length > 0 && warmLegend(warm),
    started.length > 0 && `Start-up is for ${size}, without the import.`,
    ...ofMemory("Bytes are held for each class once it has been looked up."),
  ];
  return {
    title: `${first.question}${hasVariants(results) ? ` (${variantOf(results, first)})` : ""}`,
    head: ["strategy", "typical\nns/lookup", "against\nfastest", "start-up\nms", ...ofMemory("bytes\na class")],
    rows: distinct([...slowdowns.keys(), ...cells.map(({ strategy }) => strategy)]).map((strategy) => [
      strategy,
      ...warmFigures(strategy),
      startUpFigure(strategy),
      ...ofMemory(memoryFigure(cellWithMemory(results, { ...first, strategy }), "heldBytes")),
    ]),
    isNumeric: (column) => column >= 1 && column <= 3 + ofMemory(1).length,
    legend: legend.filter(Boolean).join(" "),
    narrowest: 14,
  };
}
