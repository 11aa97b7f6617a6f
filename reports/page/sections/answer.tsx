import type { ComponentChildren, JSX } from "preact";
import { inPieces, type Paragraph } from "../../advice/paragraph.ts";
import type { RunSummary } from "../../summaries/run.ts";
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

export function Answers({ answers }: Pick<RunSummary, "answers">): JSX.Element {
  return (
    <section class={answers.length > 1 ? "answer several" : "answer"} aria-label="The answer">
      {answers.length === 0 && <p>There is nothing to show. If a filter is set, reset it below.</p>}
      {answers.map(({ question, summary, paragraphs, overviews, runtimes }) => (
        <div key={question} class="advice">
          <h2>{summary}</h2>
          {paragraphs.map((paragraph) => (
            <Said key={`${paragraph.label} ${paragraph.lead}`} {...paragraph} />
          ))}
          {runtimes.rows.length > 0 && <p class="chart-title">{runtimes.title}</p>}
          {runtimes.rows.length > 0 ? (
            <PlainTable {...runtimes} />
          ) : (
            overviews.map((table) => <PlainTable key={table.title} {...table} />)
          )}
        </div>
      ))}
    </section>
  );
}
