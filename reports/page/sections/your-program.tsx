// What each strategy would cost a program with the reader's own numbers.
import type { JSX } from "preact";
import { programCost } from "../../../results/analysis/start-up.ts";
import { catchesOf } from "../../../results/traits.ts";
import { type Grid, seriesOf } from "../../grid.ts";
import { milliseconds, span, whole } from "../../text/numbers.ts";
import { PlainTable } from "../plain-table.tsx";
import type { SectionProps } from "../section-props.ts";

const LARGEST = 1e9;

function wholeOr(text: string, usual: number): number {
  return Number(text) >= 1 ? Math.min(LARGEST, Math.round(Number(text))) : usual;
}

export function YourProgram({ results, view, update, grid }: SectionProps & { grid: Grid }): JSX.Element | null {
  const timed = grid.strategies.map((strategy) => seriesOf(grid, strategy)).filter(([cell]) => cell?.laterNs);
  if (timed.length === 0) return null;
  const counts = grid.sizes as number[];
  const usual = { classes: Math.max(...counts), lookups: 1 };
  const [classes, lookups] = [wholeOr(view.classes, usual.classes), wholeOr(view.lookups, usual.lookups)];
  const rows = timed
    .map((series) => ({ strategy: series[0]?.strategy as string, cost: programCost(series, classes, lookups) }))
    .sort((a, b) => a.cost.total - b.cost.total)
    .map(({ strategy, cost }) => [
      strategy,
      ...[cost.total, cost.import, cost.first, cost.later].map((ns) => (ns === 0 ? "" : milliseconds(ns))),
      catchesOf(results, { ...grid, strategy }).join(", "),
    ]);
  const field = (key: keyof typeof usual, label: string): JSX.Element => (
    <label class="choice">
      <span>{label}</span>
      <input
        type="number"
        min={1}
        placeholder={String(usual[key])}
        value={view[key]}
        onInput={({ currentTarget }) => update({ [key]: currentTarget.value })}
      />
    </label>
  );
  const isMeasured = classes >= Math.min(...counts) && classes <= usual.classes;
  return (
    <>
      <h4>What would your program pay?</h4>
      <div class="row needs-script">
        {field("classes", "Classes")}
        {field("lookups", "Lookups of each class")}
      </div>
      <PlainTable
        title={`The cost of ${whole(classes)} classes`}
        head={["strategy", "in all", "import", "first lookups", "later lookups", "gets wrong"]}
        rows={rows}
        isNumeric={(column) => column > 0 && column < 5}
      />
      <p class={isMeasured ? "quiet" : "reason"}>
        {isMeasured
          ? "These are estimates. Later lookups count as fully warm, which the first few passes are not."
          : `This run measured ${span(counts, whole)} classes, so these figures assume that a class costs the same among ${whole(classes)}. Run with --class-count ${classes} to know.`}
      </p>
    </>
  );
}
