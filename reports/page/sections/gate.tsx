import type { JSX } from "preact";
import type { Gate } from "../../../results/schema.ts";
import { budgetTable, comparisonTable, isNews } from "../../tables/gate-tables.ts";
import { profileTables } from "../../tables/profile-tables.ts";
import type { Table } from "../../tables/table.ts";
import { causesOf } from "../../text/gate-causes.ts";
import { gateSentences, gateTitle } from "../../text/gate-words.ts";
import { untimedQuotes } from "../../text/line-words.ts";
import { count } from "../../text/numbers.ts";
import { Figure } from "../charts/figure.tsx";
import { changeChart } from "../charts/specs.ts";
import { PlainTable, Scroller } from "../plain-table.tsx";
import type { SectionProps } from "../section-props.ts";
import { isShown } from "../view.ts";

const MOST_CHARTED = 24;
const TONES: Record<Gate["outcome"], string> = { passed: "good", undecided: "wary", failed: "bad" };

const LINE_TONES: Record<string, string> = { "+": "added", "-": "removed", "@": "hunk" };

function Diff({ path, diff, isOpen }: { path: string; diff: string; isOpen: boolean }): JSX.Element {
  return (
    <details open={isOpen}>
      <summary>{path}</summary>
      <Scroller label={`The change to ${path}`}>
        <pre class="diff">
          {diff.split("\n").map((line, index) => (
            <span key={index} class={LINE_TONES[line[0] ?? ""]}>{`${line}\n`}</span>
          ))}
        </pre>
      </Scroller>
    </details>
  );
}

function titled(table: Table): JSX.Element | false {
  return (
    table.rows.length > 0 && (
      <div key={table.title}>
        <h3>{table.title}</h3>
        <PlainTable {...table} />
      </div>
    )
  );
}

export function GateSection({ results, view, gate }: SectionProps & { gate: Gate }): JSX.Element {
  const shown = gate.comparisons.filter((comparison) => isShown(view, comparison));
  const news = comparisonTable(results, shown.filter(isNews));
  const rest = comparisonTable(
    results,
    shown.filter((comparison) => !isNews(comparison)),
  );
  const untimed = gate.lines ? untimedQuotes(gate.lines) : [];
  const timed = shown.filter(({ ratio }) => ratio !== undefined);
  return (
    <section class="answer">
      <h2>
        <span class={`badge ${TONES[gate.outcome]}`}>{gateTitle(gate)}</span>
      </h2>
      <ul class="findings">
        {gateSentences(results, gate).map((sentence) => (
          <li key={sentence}>{sentence}</li>
        ))}
      </ul>
      {untimed.length > 1 && (
        <details>
          <summary>All the lines that were not timed</summary>
          <Scroller label="The code that was not timed">
            <pre>{untimed.join("\n")}</pre>
          </Scroller>
        </details>
      )}
      {profileTables(results).map(titled)}
      {causesOf(results, gate).map(({ sentence, diffs }) => (
        <div key={sentence}>
          <p>{sentence}</p>
          {diffs.map((diff, index) => (
            <Diff key={diff.path} {...diff} isOpen={index === 0} />
          ))}
        </div>
      ))}
      <Figure
        title={timed.length > MOST_CHARTED ? `The worst ${MOST_CHARTED} changes` : "Change against the base"}
        spec={changeChart(results, timed.slice(0, MOST_CHARTED), gate.threshold)}
      />
      {[news, budgetTable(gate)].map(titled)}
      {rest.rows.length > 0 && (
        <details>
          <summary>{`${count(rest.rows.length, "cell")} unchanged without being timed`}</summary>
          <PlainTable {...rest} title="Cells that were not timed" />
        </details>
      )}
    </section>
  );
}
