import type { JSX } from "preact";
import { groupBy } from "../../../input/collections.ts";
import type { Grid } from "../../grid.ts";
import { notesOf } from "../../text/warnings.ts";
import { questionAnchor, type SectionProps } from "../section-props.ts";
import { anchorId, fragmentOf } from "../view.ts";
import { ScenarioSection } from "./scenario.tsx";
import { TraitsSection } from "./traits.tsx";

const TABLE_LEGEND =
  "The tables give nanoseconds per lookup (per class for start-up), their 95% interval, and the time against the fastest. Deeper orange is slower, and “same” is within 5%. Bytes are allocated per lookup, at the greatest depth.";

export function QuestionSection({
  grids,
  hasContents,
  ...common
}: SectionProps & { grids: [Grid, ...Grid[]]; hasContents: boolean }): JSX.Element {
  const { results, view } = common;
  const [{ question }] = grids;
  return (
    <section id={anchorId(questionAnchor(results, question))}>
      <h2>{question}</h2>
      <p>
        {`${results.questions.find(({ name }) => name === question)?.summary ?? ""} `}
        {hasContents && (
          <a class="to-contents" href={fragmentOf({ ...view, at: "contents" })}>
            Back to the contents
          </a>
        )}
      </p>
      <p class="quiet">{[TABLE_LEGEND, ...notesOf(results)].join(" ")}</p>
      {groupBy(grids, ({ scenario }) => scenario).map((variants) => (
        <ScenarioSection key={variants[0].scenario} {...common} grids={variants} />
      ))}
      <TraitsSection {...common} question={question} />
    </section>
  );
}
