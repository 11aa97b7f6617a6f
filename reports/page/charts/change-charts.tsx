// The changes in time that a gate, or a history, has found.

import type { JSX } from "preact";
import { type Change, sizeOfChange } from "../../../results/analysis/history.ts";
import type { CellId, Gate, Interval, Results } from "../../../results/schema.ts";
import type { History } from "../../history.ts";
import { mostTelling } from "../../summaries/gate.ts";
import { rowLabel } from "../../tables/gate-tables.ts";
import { labelOfMove } from "../../text/history-words.ts";
import { type RowNamer, rowNamer } from "../../text/names.ts";
import { change, range } from "../../text/numbers.ts";
import { toneOf } from "../plain-table.tsx";
import { type Row, type RowAxis, RowChart } from "./row-chart.tsx";

const CAPTION = "Right is slower, on a log scale. The true change lies within the thin line, with 95% confidence.";
// So many fit a first screen. The table has them all.
const MOST_CHARTED = 10;
// Room for the label of zero, as a share of the axis above it.
const LEAST_SHARE_BELOW_ZERO = 0.25;
// An interval within this factor is never cut off.
const LEAST_REACH = 1.5;

/** A bar is as long as the logarithm of its ratio, so that one vast change leaves the others visible. */
function rowOf(namesOf: RowNamer, id: CellId, ratio: Interval, verdict: string): Row {
  const { name, place } = namesOf(id);
  return {
    label: (
      <>
        <code>{name}</code>
        <small>{place}</small>
      </>
    ),
    value: Math.log(ratio.estimate),
    low: Math.log(ratio.low),
    high: Math.log(ratio.high),
    text: `${change(ratio.estimate)} ${verdict}`,
    note: range(ratio, change),
    tone: toneOf(verdict) ?? "plain",
  };
}

/** One undecided row's interval may be vast, so the axis follows the estimates. */
function axisFor(rows: Row[], threshold?: number): RowAxis {
  const limit = Math.log(1 + (threshold ?? 1) / 100);
  const reach = Math.max(Math.log(LEAST_REACH), ...rows.map(({ value }) => 1.5 * Math.abs(value)));
  const max = Math.max(2 * limit, Math.min(reach, Math.max(...rows.map(({ high }) => high))));
  const min = Math.max(-reach, Math.min(-LEAST_SHARE_BELOW_ZERO * max, ...rows.map(({ low }) => low)));
  return { min, max, lines: [{ at: 0, label: "no change" }, ...(threshold ? [{ at: limit, isDashed: true }] : [])] };
}

function titleOf(shown: number, all: number): string {
  return all > shown ? `Change in time, worst first (${shown} of ${all} are shown)` : "Change in time, worst first";
}

export function GateChart({ results, gate }: { results: Results; gate: Gate }): JSX.Element | null {
  const { comparisons, threshold } = gate;
  const namesOf = rowNamer(results, comparisons);
  const timed = comparisons.filter(({ ratio }) => ratio);
  const rows = mostTelling(timed, MOST_CHARTED).map((each) =>
    rowOf(namesOf, each, each.ratio as Interval, rowLabel(each, threshold)),
  );
  const caption = `${CAPTION} The dashed line is the limit of +${threshold}%.`;
  return (
    <RowChart
      title={titleOf(rows.length, timed.length)}
      rows={rows}
      axis={axisFor(rows, threshold)}
      caption={caption}
    />
  );
}

/** Where no time has moved, it shows the changes that came nearest to counting. */
export function HistoryChart({ newest, series, moves, overall }: History): JSX.Element | null {
  const namesOf = rowNamer(
    newest,
    series.map(({ id }) => id),
  );
  const moved = moves.filter(({ ratio }) => ratio);
  const nearness = (each: Change): number =>
    sizeOfChange(each) / Math.log((each.ratio?.high ?? 1) / (each.ratio?.low ?? 1));
  const rows =
    moved.length > 0
      ? moved.slice(0, MOST_CHARTED).map((move) => rowOf(namesOf, move.id, move.ratio as Interval, labelOfMove(move)))
      : overall
          .toSorted((a, b) => nearness(b) - nearness(a))
          .slice(0, MOST_CHARTED)
          .map(({ id, ratio }) => rowOf(namesOf, id, ratio as Interval, "within noise"));
  const title =
    moved.length > 0 ? titleOf(rows.length, moved.length) : "The clearest changes in time, which are all within noise";
  const caption = `${CAPTION} It counts only if that line does not cross "no change".`;
  return <RowChart title={title} rows={rows} axis={axisFor(rows)} caption={caption} />;
}
