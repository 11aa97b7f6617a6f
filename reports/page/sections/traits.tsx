import type { JSX } from "preact";
import type { Results, TraitResult } from "../../../results/schema.ts";
import { TRAIT_LEGEND, traitTables } from "../../tables/trait-table.ts";
import { StrategyName } from "../marker.tsx";
import { PlainTable, Scroller } from "../plain-table.tsx";
import { questionAnchor } from "../section-props.ts";
import { anchorId, type Viewing } from "../view.ts";

function TraitFinding({ strategy, trait, failure, note }: TraitResult): JSX.Element | null {
  if (failure === undefined) return note ? <p class="quiet">{`A note on ${strategy}: ${note}`}</p> : null;
  return (
    <details class="reason">
      <summary>
        <strong>{`${strategy}, ${trait}. `}</strong>
        {`Expected: ${failure.expected}. Actual: ${failure.actual}.`}
      </summary>
      <Scroller label={`What ${strategy} gets wrong under ${trait}`}>
        <pre>{failure.program ?? failure.input}</pre>
      </Scroller>
    </details>
  );
}

export function TraitsSection({
  results,
  view,
  question,
}: Viewing & { results: Results; question: string }): JSX.Element {
  const traits = results.traits.filter((trait) => trait.question === question && !view.hidden.includes(trait.strategy));
  const strategies = results.strategies.filter(
    (strategy) => strategy.question === question && !view.hidden.includes(strategy.name),
  );
  const meanings = new Map(
    results.questions.find(({ name }) => name === question)?.traits.map(({ name, summary }) => [name, summary]),
  );
  const [table] = traitTables(traits);
  return (
    <section class="scenario" id={anchorId(`${questionAnchor(results, question)}-traits`)}>
      {table && (
        <>
          <h3>Is it right?</h3>
          <p class="quiet">{`Each strategy was tried on generated programs. A trait is a kind of input. ${TRAIT_LEGEND}`}</p>
          <PlainTable
            {...table}
            head={[...table.head, "what must hold"]}
            rows={table.rows.map((row) => [...row, meanings.get(row[0] ?? "") ?? ""])}
          />
        </>
      )}
      {traits.map((result) => (
        <TraitFinding key={`${result.strategy} ${result.trait}`} {...result} />
      ))}
      <h3>The strategies and their source</h3>
      {strategies.map(({ name, summary, source }) => (
        <details key={name}>
          <summary>
            <StrategyName results={results} question={question} strategy={name} /> <span class="quiet">{summary}</span>
          </summary>
          <Scroller label={`The source of ${name}`}>
            <pre>{source}</pre>
          </Scroller>
        </details>
      ))}
    </section>
  );
}
