import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { groupBy } from "../../../input/collections.ts";
import { keyOf } from "../../../results/cells.ts";
import type { Results } from "../../../results/schema.ts";
import { summarizeHistory } from "../../summaries/history.ts";
import { historyTable } from "../../tables/history-tables.ts";
import { placeOf } from "../../text/names.ts";
import { HistoryChart } from "../charts/change-charts.tsx";
import { Figure, OVERLAP } from "../charts/figure.tsx";
import { historyChart } from "../charts/specs.ts";
import { PlacesKey } from "../places-key.tsx";
import { PlainTable } from "../plain-table.tsx";
import { Said } from "../said.tsx";
import type { Viewing } from "../view.ts";
import { Warnings } from "./about.tsx";

export function HistorySection({ runs, view }: Viewing & { runs: Results[] }): JSX.Element {
  const { history, title, paragraphs, moves, warnings } = useMemo(() => summarizeHistory(runs), [runs]);
  const places = groupBy(history.series, ({ id }) => keyOf(id, "strategy"));
  return (
    <>
      <section class="opening">
        <h2>{title}</h2>
        <div class="advice">
          {paragraphs.map((paragraph) => (
            <Said key={paragraph.lead} {...paragraph} />
          ))}
          <Warnings warnings={warnings} />
        </div>
        <HistoryChart {...history} />
        <PlacesKey
          results={history.newest}
          cells={(history.moves.length > 0 ? history.moves : history.overall).map(({ id }) => id)}
        />
      </section>
      <section class="history">
        {moves.rows.length > 0 && <h3>{moves.title}</h3>}
        {moves.rows.length > 0 && <PlainTable {...moves} />}
        <h2>Every time, run by run</h2>
        <p class="quiet">
          Runs go from oldest to newest, and each band is a 95% interval. When all the lines move together, suspect the
          machine and not the code. {OVERLAP}
        </p>
        <div class="small-charts">
          {places.map((series) => {
            const place = placeOf(history.newest, series[0].id);
            const table = historyTable(history, series, ({ strategy }) => strategy);
            return (
              <div key={keyOf(series[0].id)}>
                <Figure title={place} spec={historyChart(history, series, view.axis !== "linear")} />
                <details>
                  <summary>{`The figures for ${place}`}</summary>
                  <PlainTable {...table} legend={`${table.title}.`} />
                </details>
              </div>
            );
          })}
        </div>
        <h2>{`The newest run, ${history.labels.at(-1)}`}</h2>
      </section>
    </>
  );
}
