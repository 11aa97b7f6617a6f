import type { JSX } from "preact";
import { groupBy } from "../../../input/collections.ts";
import type { Results } from "../../../results/schema.ts";
import { byRuntime } from "../../advice/advice.ts";
import { type Grid, hasVariants, isOperation, unitOf } from "../../grid.ts";
import { UNSURE_LEGEND } from "../../tables/speed-rows.ts";
import { memoryLegend } from "../../text/memory-words.ts";
import { Figure } from "../charts/figure.tsx";
import { memoryChart } from "../charts/specs.ts";
import { questionAnchor, type SectionProps } from "../section-props.ts";
import { anchorId, fragmentOf } from "../view.ts";
import { ScenarioSection } from "./scenario.tsx";
import { TraitsSection } from "./traits.tsx";

function legendOf({ gate, cells }: Results, grid: Grid): string {
  const unit = unitOf(grid);
  const ofLookups = [
    `The tables give nanoseconds per ${unit} (per class for start-up), their 95% interval, and the ratio to the time marked 1×.`,
    `${UNSURE_LEGEND} Deeper orange is slower. Bytes are allocated per ${unit}, at the greatest depth.`,
  ];
  const sentences = isOperation(grid) ? ["The tables give nanoseconds per call, and their 95% interval."] : ofLookups;
  if (cells.some(({ question, memory }) => memory && question === grid.question)) sentences.push(memoryLegend([grid]));
  if (gate)
    sentences.push("These are the new code's times on their own, so they may differ a little from “after” above.");
  return sentences.join(" ");
}

export function QuestionSection({
  grids,
  hasContents,
  ...common
}: SectionProps & { grids: [Grid, ...Grid[]]; hasContents: boolean }): JSX.Element {
  const { results, summary, view } = common;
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
      <p class="quiet">{[legendOf(results, grids[0]), ...summary.notes].join(" ")}</p>
      {(results.gate || isOperation(grids[0]) ? [] : byRuntime(results, question)).map((cells) => (
        <Figure
          key={cells[0].runtime}
          title={`Speed against memory${hasVariants(results) ? ` (${cells[0].runtime})` : ""}`}
          spec={memoryChart(results, cells, view.axis !== "linear")}
        />
      ))}
      {groupBy(grids, ({ scenario }) => scenario).map((variants) => (
        <ScenarioSection key={variants[0].scenario} {...common} grids={variants} />
      ))}
      <TraitsSection {...common} question={question} />
    </section>
  );
}
