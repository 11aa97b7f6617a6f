import type { JSX } from "preact";
import { groupBy } from "../../input/collections.ts";
import type { Grid } from "../grid.ts";
import { postGrids } from "../post/post.ts";
import { questionAnchor, type SectionProps, scenarioAnchor } from "./section-props.ts";
import { anchorId, fragmentOf, goTo, type Viewing } from "./view.ts";

export function SectionLink({ view, at, label }: Pick<Viewing, "view"> & { at: string; label: string }): JSX.Element {
  // Following the link that is in the address already fires no event, so the click itself goes there too.
  return (
    <a href={fragmentOf({ ...view, at })} onClick={() => setTimeout(goTo, 0, at)}>
      {label}
    </a>
  );
}

export function Contents({ results, view, questions }: SectionProps & { questions: [Grid, ...Grid[]][] }): JSX.Element {
  const link = (at: string, label: string): JSX.Element => <SectionLink key={at} view={view} at={at} label={label} />;
  const hasPost = postGrids(results).length > 0;
  return (
    <nav aria-label="Contents" id={anchorId("contents")}>
      {questions.map((grids) => (
        <p key={grids[0].question}>
          <strong>{link(questionAnchor(results, grids[0].question), grids[0].question)}</strong>
          {groupBy(grids, ({ scenario }) => scenario).map(([grid]) =>
            link(scenarioAnchor(results, grid), grid.scenario),
          )}
          {link(`${questionAnchor(results, grids[0].question)}-traits`, "right answers and source")}
        </p>
      ))}
      <p>
        {hasPost && link("post", "The post and its claims")}
        {link("about", "Environment and downloads")}
      </p>
    </nav>
  );
}
