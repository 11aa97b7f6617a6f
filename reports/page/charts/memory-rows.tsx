import type { JSX } from "preact";
import type { Results } from "../../../results/schema.ts";
import type { Weighed } from "../../text/memory-findings.ts";
import { bytesForEach } from "../../text/memory-words.ts";
import { placeOf } from "../../text/names.ts";
import { type Row, RowChart } from "./row-chart.tsx";

// Each takes three lines of a first screen.
const MOST_CHARTED = 5;

function rowsOf(results: Results, cell: Weighed): Row[] {
  const { verdict, before, after } = cell.memory;
  const figure = verdict === "leaks" ? "leaked" : "held";
  const rows = Object.entries({ before, after }).flatMap(([side, memory]): Row[] => {
    const value = memory?.[`${figure}Bytes`];
    if (value === undefined) return [];
    const tone = side === "after" ? "bad" : "plain";
    return [{ label: `${figure} ${side}`, value, low: value, high: value, text: bytesForEach(value, cell), tone }];
  });
  return rows.map((row, index) =>
    index === 0 ? { ...row, heading: `${cell.strategy}, ${placeOf(results, cell)}` } : row,
  );
}

/** For a gate that has failed on memory. `cells` come worst first. */
export function MemoryRows({ results, cells }: { results: Results; cells: Weighed[] }): JSX.Element | null {
  const rows = cells.slice(0, MOST_CHARTED).flatMap((cell) => rowsOf(results, cell));
  const axis = { min: 0, max: Math.max(1, ...rows.map(({ value }) => value)), lines: [{ at: 0 }] };
  return <RowChart title="Change in memory, worst first" rows={rows} axis={axis} caption="Longer is worse." />;
}
