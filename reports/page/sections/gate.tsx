import type { JSX } from "preact";
import type { Comparison, Gate } from "../../../results/schema.ts";
import { summarizeGate } from "../../summaries/gate.ts";
import { nounOf } from "../../text/names.ts";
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

export function GateSection({ results, view, gate }: SectionProps & { gate: Gate }): JSX.Element {
  const isInView = (comparison: Comparison): boolean => isShown(view, comparison);
  const { title, findings, causes, tables, identical, untimedLines } = summarizeGate(results, gate, {
    isShown: isInView,
  });
  const noun = nounOf(gate.comparisons);
  const timed = gate.comparisons.filter(isInView).filter(({ ratio }) => ratio !== undefined);
  return (
    <section class="answer">
      <h2>
        <span class={`badge ${TONES[gate.outcome]}`}>{title}</span>
      </h2>
      <ul class="findings">
        {findings.map(({ words, flag }) => (
          <li key={words}>
            {words}
            {flag && <pre class="command">{flag}</pre>}
          </li>
        ))}
      </ul>
      {noun === "cell" && <p class="quiet">A cell is one strategy on one scenario, at one depth.</p>}
      {untimedLines.length > 1 && (
        <details>
          <summary>All the lines that were not timed</summary>
          <Scroller label="The code that was not timed">
            <pre>{untimedLines.join("\n")}</pre>
          </Scroller>
        </details>
      )}
      <Figure
        title={timed.length > MOST_CHARTED ? `The worst ${MOST_CHARTED} changes` : "Change against the base"}
        spec={changeChart(results, timed.slice(0, MOST_CHARTED), gate.threshold)}
      />
      {tables.map((table) => (
        <div key={table.title}>
          <h3>{table.title}</h3>
          <PlainTable {...table} />
        </div>
      ))}
      {causes.map(({ sentence, diffs }) => (
        <div key={sentence}>
          <p>{sentence}</p>
          {diffs.map((diff, index) => (
            <Diff key={diff.path} {...diff} isOpen={index === 0} />
          ))}
        </div>
      ))}
      {identical.rows.length > 0 && (
        <details>
          <summary>{`${count(identical.rows.length, noun)} unchanged without being timed`}</summary>
          <PlainTable {...identical} />
        </details>
      )}
    </section>
  );
}
