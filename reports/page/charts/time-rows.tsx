import type { ComponentChildren, JSX } from "preact";
import type { Results, TimedCell } from "../../../results/schema.ts";
import { marksOf, ROUGH_LEGEND, roughMark } from "../../text/marks.ts";
import { figure, whole } from "../../text/numbers.ts";
import { type Row, type RowAxis, RowChart } from "./row-chart.tsx";

// Beyond this, the shortest bars could not be told apart.
const WIDEST_LINEAR_RANGE = 100;

function axisFor(times: number[]): RowAxis {
  const [least, most] = [Math.min(...times), Math.max(...times)];
  if (most / least <= WIDEST_LINEAR_RANGE) return { min: 0, max: 1.1 * most, lines: [{ at: 0 }] };
  const first = Math.ceil(Math.log10(least));
  const decades = Array.from({ length: Math.floor(Math.log10(most)) - first + 1 }, (_, index) => 10 ** (first + index));
  const lines = decades.map((at) => ({ at, label: `${whole(at)} ns` }));
  return { min: least / 1.5, max: 1.5 * most, log: true, lines };
}

interface TimeRowsProps {
  results: Results;
  title: string;
  groups: TimedCell[][];
  labelOf: (cell: TimedCell) => ComponentChildren;
  headingOf?: (cell: TimedCell) => string;
}

/** Times that have no depth to be drawn against. Each group's come fastest first. */
export function TimeRows({ results, title, groups, labelOf, headingOf }: TimeRowsProps): JSX.Element | null {
  const rows = groups.flatMap((cells) =>
    cells
      .toSorted((a, b) => a.nsPerOp.estimate - b.nsPerOp.estimate)
      .map((cell, index): Row => {
        const { estimate, low, high } = cell.nsPerOp;
        const text = `${marksOf(results, cell)}${figure(estimate)} ns`;
        return {
          label: labelOf(cell),
          value: estimate,
          low,
          high,
          text,
          heading: index === 0 ? headingOf?.(cell) : undefined,
        };
      }),
  );
  if (rows.length === 0) return null;
  const axis = axisFor(rows.map(({ value }) => value));
  const caption = [
    axis.log ? "Further left is faster, on a log scale." : "Shorter is faster.",
    "The thin line is the 95% interval.",
    roughMark(results, ...groups.flat()) && ROUGH_LEGEND,
  ];
  return <RowChart title={title} rows={rows} axis={axis} caption={caption.filter(Boolean).join(" ")} />;
}
