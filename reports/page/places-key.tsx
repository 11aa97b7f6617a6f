import type { JSX } from "preact";
import { groupBy } from "../../input/collections.ts";
import type { CellId, Results } from "../../results/schema.ts";
import { isOperation, summaryOf } from "../grid.ts";

const MOST_EXPLAINED = 6;

/** Explains the words that stand under the names in a chart of changes. `cells` come in the chart's order. */
export function PlacesKey({ results, cells }: { results: Results; cells: CellId[] }): JSX.Element {
  const ofLookups = cells.filter((cell) => !isOperation(cell) && !cell.part);
  const terms = groupBy(ofLookups, ({ scenario }) => scenario)
    .slice(0, MOST_EXPLAINED)
    .map(([cell]) => [cell.scenario, summaryOf(results, cell)]);
  if (ofLookups.some(({ depth }) => depth)) terms.push(["depth", "The number of classes in a chain."]);
  if (cells.some(({ part }) => part)) terms.push(["import", "The time to load the code."]);
  return (
    <div class="places-key quiet">
      {ofLookups.length > 0 && (
        <p>
          A strategy is one way to do a lookup. Under its name is the scenario, or set of classes, that it was timed on.
        </p>
      )}
      {terms
        .filter(([, meaning]) => meaning)
        .map(([term, meaning]) => (
          <p key={term}>
            <b>{term}</b>
            {`: ${meaning}`}
          </p>
        ))}
    </div>
  );
}
