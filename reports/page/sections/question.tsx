import type { JSX } from "preact";
import { groupBy } from "../../../input/collections.ts";
import type { Grid } from "../../grid.ts";
import { questionAnchor, type SectionProps } from "../section-props.ts";
import { anchorId, fragmentOf } from "../view.ts";
import { ScenarioSection } from "./scenario.tsx";
import { TraitsSection } from "./traits.tsx";

export function QuestionSection({ grids, ...common }: SectionProps & { grids: [Grid, ...Grid[]] }): JSX.Element {
  const { results, view } = common;
  const [{ question }] = grids;
  return (
    <section id={anchorId(questionAnchor(results, question))}>
      <h2>{question}</h2>
      <p>
        {`${results.questions.find(({ name }) => name === question)?.summary ?? ""} `}
        <a class="to-contents" href={fragmentOf({ ...view, at: "contents" })}>
          Back to the contents
        </a>
      </p>
      <p class="quiet">
        A table cell has the nanoseconds per lookup, their 95% interval, and the time against the fastest or the
        baseline. Deeper orange is slower, and a tie is no clear difference. Bytes are per lookup at the greatest depth.
      </p>
      {groupBy(grids, ({ scenario }) => scenario).map((variants) => (
        <ScenarioSection key={variants[0].scenario} {...common} grids={variants} />
      ))}
      <TraitsSection {...common} question={question} />
    </section>
  );
}
