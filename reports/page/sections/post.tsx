import { Fragment, type JSX } from "preact";
import type { Results } from "../../../results/schema.ts";
import { judgeClaims } from "../../post/claims.ts";
import { POST_CREDIT, postGrids, VERSION_1, VERSION_2 } from "../../post/post.ts";
import { postTable } from "../../tables/post-table.ts";
import { PlainTable, toneOf } from "../plain-table.tsx";
import { anchorId } from "../view.ts";

export function PostSection({ results }: { results: Results }): JSX.Element | null {
  const tables = postGrids(results).map((grid) => postTable(results, grid));
  const claims = judgeClaims(results);
  if (tables.length === 0 && claims.length === 0) return null;
  return (
    <section id={anchorId("post")}>
      <h2>The post, run again</h2>
      <p>{`A Stack Overflow post looked up toString from a chain of empty classes in two ways. Its version 1 is ${VERSION_1} here, and its version 2 is ${VERSION_2}. ${POST_CREDIT}`}</p>
      {tables.map((table) => (
        <Fragment key={table.title}>
          <h3>{table.title}</h3>
          <PlainTable {...table} />
        </Fragment>
      ))}
      {claims.length > 0 && <h3>Do the answer's claims hold in JavaScript?</h3>}
      <ol class="claims">
        {claims.map(({ claim, verdicts }) => (
          <li key={claim}>
            <strong>{claim}</strong>
            {verdicts.map(({ runtime, verdict, evidence }) => (
              <p key={runtime}>
                <span class={`badge ${toneOf(verdict) ?? ""}`}>{`${runtime}: ${verdict}`}</span>
                {` ${evidence}`}
              </p>
            ))}
          </li>
        ))}
      </ol>
    </section>
  );
}
