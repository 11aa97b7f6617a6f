import type { JSX } from "preact";
import { groupBy } from "../../../input/collections.ts";
import { keyOf } from "../../../results/cells.ts";
import { sizeOf } from "../../grid.ts";
import { type History, historyTable } from "../../history.ts";
import { placeOf, sizeWords } from "../../text/names.ts";
import { Figure } from "../charts/figure.tsx";
import { historyChart } from "../charts/specs.ts";
import { PlainTable } from "../plain-table.tsx";
import type { SectionProps } from "../section-props.ts";
import { isShown } from "../view.ts";

export function HistorySection({ results, view, history }: SectionProps & { history: History }): JSX.Element {
  const scenarios = groupBy(
    history.series.filter((line) => isShown(view, line)),
    (line) => keyOf(line, "strategy", "depth", "classCount"),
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
        // The size that the most runs have, and of those the largest.
        const [charted = lines] = groupBy(lines, (line) => keyOf(line, "strategy")).sort(
          (a, b) => runsOf(b) - runsOf(a) || (sizeOf(b[0]) ?? 0) - (sizeOf(a[0]) ?? 0),
        );
        const table = historyTable(history, lines, (line) => [line.strategy, ...sizeWords(line)].join(", "));
        return (
          <div key={keyOf(lines[0])}>
            <Figure
              title={placeOf(results, charted[0])}
              spec={historyChart(results, charted, history.labels, view.axis !== "linear")}
            />
            <details>
              <summary>{`The figures for ${placeOf(results, { ...lines[0], depth: null, classCount: undefined })}`}</summary>
              <PlainTable {...table} />
            </details>
          </div>
        );
      })}
    </section>
  );
}
