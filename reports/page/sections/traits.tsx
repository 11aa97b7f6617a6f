import type { JSX } from "preact";
import { TRAIT_LEGEND, traitTables } from "../../tables/trait-table.ts";
import { StrategyName } from "../marker.tsx";
import { PlainTable, Scroller } from "../plain-table.tsx";
import { questionAnchor, type SectionProps } from "../section-props.ts";
import { anchorId } from "../view.ts";

export function TraitsSection({ results, view, question }: SectionProps & { question: string }): JSX.Element {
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
          <p class="quiet">{`Each strategy was tried on inputs that break real lookups. ${TRAIT_LEGEND}`}</p>
          <PlainTable
            {...table}
            head={[...table.head, "what must hold"]}
            rows={table.rows.map((row) => [...row, meanings.get(row[0] ?? "") ?? ""])}
          />
        </>
      )}
      {traits.map(
        ({ strategy, trait, failure }) =>
          failure && (
            <p key={`${strategy} ${trait}`} class="reason">
              <strong>{`${strategy}, ${trait}: `}</strong>
              <code>{failure.input}</code>
              {`. Expected: ${failure.expected}. Actual: ${failure.actual}.`}
            </p>
          ),
      )}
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
