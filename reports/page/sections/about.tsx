import { Fragment, type JSX } from "preact";
import type { Results } from "../../../results/schema.ts";
import { environmentFacts } from "../../text/environment.ts";
import { anchorId } from "../view.ts";

export function Warnings({ warnings }: { warnings: string[] }): JSX.Element | null {
  if (warnings.length === 0) return null;
  return (
    <ul class="warnings" aria-label="Warnings">
      {warnings.map((warning) => (
        <li key={warning}>{warning}</li>
      ))}
    </ul>
  );
}

function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function About({ runs, csv }: { runs: Results[]; csv: string }): JSX.Element {
  const results = runs.at(-1) as Results;
  const name = runs.length > 1 ? "history" : results.gate ? "gate" : "results";
  return (
    <section id={anchorId("about")}>
      <h2>Environment</h2>
      <dl>
        {environmentFacts(results).map(([term, fact]) => (
          <Fragment key={term}>
            <dt>{term}</dt>
            <dd>{fact}</dd>
          </Fragment>
        ))}
      </dl>
      <h3>Repeat this run</h3>
      <pre class="command">{results.command}</pre>
      <p class="row needs-script downloads">
        <button
          type="button"
          onClick={() =>
            download(`${name}.json`, "application/json", JSON.stringify(runs.length > 1 ? runs : results, null, 1))
          }
        >
          Download JSON
        </button>
        <button type="button" onClick={() => download(`${name}.csv`, "text/csv", csv)}>
          Download CSV
        </button>
      </p>
    </section>
  );
}
