import type { JSX } from "preact";
import { groupBy } from "../../../input/collections.ts";
import { keyOf } from "../../../results/cells.ts";
import { type History, historyTable } from "../../history.ts";
import { placeOf } from "../../text/names.ts";
import { Figure } from "../charts/figure.tsx";
import { historyChart } from "../charts/specs.ts";
import { PlainTable } from "../plain-table.tsx";
import type { SectionProps } from "../section-props.ts";
import { isShown } from "../view.ts";

export function HistorySection({ results, view, history }: SectionProps & { history: History }): JSX.Element {
  const scenarios = groupBy(
    history.series.filter((line) => isShown(view, line)),
    (line) => keyOf(line, "strategy", "depth"),
  );
  return (
    <section>
      <h2>{`History of ${history.labels.length} runs`}</h2>
      <p class="quiet">The rest of this page is about the newest run.</p>
      {history.warnings.map((warning) => (
        <p key={warning} class="warnings">
          {warning}
        </p>
      ))}
      {scenarios.map((lines) => {
        const runsOf = (same: typeof lines): number =>
          Math.max(...same.map(({ times }) => times.filter(Boolean).length));
        // The depth that the most runs have, and of those the deepest.
        const [charted = lines] = groupBy(lines, ({ depth }) => depth).sort(
          (a, b) => runsOf(b) - runsOf(a) || (b[0].depth ?? 0) - (a[0].depth ?? 0),
        );
        const table = historyTable(history, lines, ({ strategy, depth }) =>
          depth === null ? strategy : `${strategy}, depth ${depth}`,
        );
        return (
          <div key={keyOf(lines[0])}>
            <Figure
              title={placeOf(results, charted[0])}
              spec={historyChart(results, charted, history.labels, view.axis !== "linear")}
            />
            <details>
              <summary>{`The figures for ${placeOf(results, { ...lines[0], depth: null })}`}</summary>
              <PlainTable {...table} />
            </details>
          </div>
        );
      })}
    </section>
  );
}
