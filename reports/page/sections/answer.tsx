import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Results } from "../../../results/schema.ts";
import { adviceOf } from "../../advice/advice.ts";
import { inPieces, type Paragraph } from "../../advice/paragraph.ts";
import { runtimeTable } from "../../tables/runtime-table.ts";
import { PlainTable } from "../plain-table.tsx";

function withNames(text: string): ComponentChildren {
  return inPieces<ComponentChildren>(
    text,
    (words) => words,
    (name) => <code>{name}</code>,
  );
}

function Said({ label, lead, rest }: Paragraph): JSX.Element {
  return (
    <p>
      {label && <span class="place">{`${label}: `}</span>}
      <strong>{withNames(lead)}</strong>
      {withNames(` ${rest}`)}
    </p>
  );
}

export function Answer({ results }: { results: Results }): JSX.Element {
  const advice = useMemo(() => adviceOf(results), [results]);
  return (
    <section class={advice.length > 1 ? "answer several" : "answer"} aria-label="The answer">
      {advice.length === 0 && <p>There is no cell to show. If a filter is set, reset it below.</p>}
      {advice.map(({ question, summary, paragraphs }) => {
        const table = runtimeTable(results, question);
        return (
          <div key={question} class="advice">
            <h2>{summary}</h2>
            {paragraphs.map((paragraph) => (
              <Said key={`${paragraph.label} ${paragraph.lead}`} {...paragraph} />
            ))}
            {table.rows.length > 0 && <p class="chart-title">{table.title}</p>}
            {table.rows.length > 0 && <PlainTable {...table} />}
          </div>
        );
      })}
    </section>
  );
}
