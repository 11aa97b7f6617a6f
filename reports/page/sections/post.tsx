import type { JSX } from "preact";
import type { Results } from "../../../results/schema.ts";
import { POST_CREDIT } from "../../post/post.ts";
import type { RunSummary } from "../../summaries/run.ts";
import { Figure } from "../charts/figure.tsx";
import { postChart } from "../charts/post-chart.ts";
import { PlainTable, toneOf } from "../plain-table.tsx";
import { anchorId } from "../view.ts";

export function PostSection({
  results,
  post,
}: {
  results: Results;
  post: NonNullable<RunSummary["post"]>;
}): JSX.Element {
  const { grids, table, claims } = post;
  const fitsBesideCharts = grids.length === 1 && !results.cells.some((cell) => "engineNs" in cell);
  return (
    <section id={anchorId("post")} class="post">
      <h2>A Stack Overflow post, run again</h2>
      <p>
        This tool grew from that post, which looked up toString from a chain of empty classes in two ways, in Java. One
        throws and catches an exception at each class that lacks the method. The other lists each class's members, and
        searches the list.
      </p>
      <div class={fitsBesideCharts ? "post-body beside" : "post-body"}>
        <div>
          <p class="chart-title">{table.title}</p>
          <PlainTable {...table} />
          <p class="quiet">{POST_CREDIT}</p>
        </div>
        <div class="small-charts">
          <Figure title="The post, in Java" spec={postChart(results)} />
          {grids.map((grid) => (
            <Figure key={grid.runtime} title={`This run, on ${grid.runtime}`} spec={postChart(results, grid)} />
          ))}
        </div>
      </div>
      <h3>Do the claims of the post's answer hold in JavaScript?</h3>
      <ol class="claims">
        {claims.map(({ claim, verdicts }) => (
          <li key={claim}>
            <strong>{claim}</strong>
            {verdicts.map(({ runtime, verdict, evidence }) => (
              <p key={runtime}>
                <span class={`badge ${toneOf(verdict) ?? ""}`}>
                  {verdicts.length > 1 ? `${runtime}: ${verdict}` : verdict}
                </span>
                {` ${evidence}`}
              </p>
            ))}
          </li>
        ))}
      </ol>
    </section>
  );
}
