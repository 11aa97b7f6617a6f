import type { JSX } from "preact";
import { groupBy } from "../../../input/collections.ts";
import { isTimed } from "../../../results/cells.ts";
import type { Grid } from "../../grid.ts";
import { type Finding, headlines, placeOf } from "../../text/findings.ts";
import { Figure } from "../charts/figure.tsx";
import { timeChart } from "../charts/specs.ts";
import type { SectionProps } from "../section-props.ts";

export function FindingText({ place, lead, detail }: Finding): JSX.Element {
  return (
    <>
      <span class="place">{`${place}: `}</span>
      <strong>{lead}</strong>
      {` ${detail}`}
    </>
  );
}

export function Answer({ results, view, grids }: SectionProps & { grids: Grid[] }): JSX.Element {
  const main = grids.find(({ cells }) => cells.some(isTimed));
  const findings = headlines(results, grids);
  const [only, ...others] = results.questions;
  // A trait's meaning depends on its question.
  const catches = others.length === 0 ? findings.flatMap((finding) => finding.catches) : [];
  return (
    <section class="answer">
      <h2>{(others.length === 0 && only?.summary) || "Which lookup is fastest?"}</h2>
      {findings.length === 0 && <p>There is no cell to show. If a filter is set, reset it below.</p>}
      <div class="answer-body">
        <ul class="findings">
          {findings.map((finding) => (
            <li key={finding.place}>
              <FindingText {...finding} />
            </li>
          ))}
          {groupBy(catches, ({ name }) => name).map(([{ name, summary }]) => (
            <li key={name} class="quiet">{`What “${name}” asks for: ${summary}`}</li>
          ))}
        </ul>
        {main && (
          <Figure
            title={`Time per lookup on ${placeOf(results, { ...main, depth: main.depths.length === 1 ? (main.depths[0] ?? null) : null })}`}
            spec={timeChart(results, main, view.axis !== "linear")}
          />
        )}
      </div>
    </section>
  );
}
