import type { JSX } from "preact";
import { isTimed } from "../../../results/cells.ts";
import { advisedIn, warmAmong } from "../../advice/advice.ts";
import { type Grid, hasVariants, isOperation, seriesOf, summaryOf, variantOf } from "../../grid.ts";
import type { Answer } from "../../summaries/run.ts";
import { ROUGH_LEGEND, ROUGH_MARK } from "../../text/marks.ts";
import { placeOf } from "../../text/names.ts";
import { Figure } from "../charts/figure.tsx";
import { timeChart } from "../charts/specs.ts";
import { TimeRows } from "../charts/time-rows.tsx";
import { Said } from "../said.tsx";
import type { SectionProps } from "../section-props.ts";
import { StrategyLabel } from "../strategy-label.tsx";

const TERMS =
  "A strategy is one way to do this job. Its answers are checked on generated programs. A scenario is a set of classes that it is timed on.";

type AnswerProps = SectionProps & { answer: Answer };

const timedIn = (grid: Grid): string[] => grid.strategies.filter((strategy) => seriesOf(grid, strategy).length > 0);

/** Of those that the advice for a hot path rests on, the one with the most strategies, and then the most depths. */
function gridToChart({ results, summary, answer }: AnswerProps): Grid | undefined {
  const grids = summary.scenarios
    .map(({ grid }) => grid)
    .filter((grid) => grid.question === answer.question && timedIn(grid).length > 0);
  const warm = new Set(
    warmAmong(
      results,
      grids.flatMap(({ cells }) => cells),
    ),
  );
  const advisedOn = grids.filter(({ cells }) => cells.some((cell) => warm.has(cell)));
  return (advisedOn.length > 0 ? advisedOn : grids).sort(
    (a, b) => timedIn(b).length - timedIn(a).length || b.sizes.length - a.sizes.length,
  )[0];
}

function AnswerChart(props: AnswerProps): JSX.Element | null {
  const { results, view, answer } = props;
  const grid = gridToChart(props);
  if (grid === undefined) return null;
  const { question, scenario, sizes } = grid;
  if (isOperation(grid)) {
    const cells = results.cells
      .filter(isTimed)
      .filter((cell) => cell.question === question && cell.scenario === scenario);
    const place = (cell: (typeof cells)[number]): string => (hasVariants(results) ? variantOf(results, cell) : "");
    return (
      <TimeRows
        results={results}
        title={`Time of ${grid.isStartUp ? "the first" : "a"} call`}
        groups={[cells]}
        labelOf={(cell) => `${cell.strategy} ${place(cell)}`}
      />
    );
  }
  const advised = advisedIn(answer);
  const labelOf = (strategy: string): JSX.Element => (
    <StrategyLabel
      key={strategy}
      results={results}
      question={question}
      strategy={strategy}
      isAdvised={advised.includes(strategy)}
      hasGist={true}
    />
  );
  if (sizes.length === 1) {
    const cells = timedIn(grid).flatMap((strategy) => seriesOf(grid, strategy));
    const title = `Time for each ${grid.isStartUp ? "class" : "lookup"} on ${placeOf(results, cells[0] ?? grid)}`;
    return <TimeRows results={results} title={title} groups={[cells]} labelOf={({ strategy }) => labelOf(strategy)} />;
  }
  const spec = timeChart(results, grid, view.axis !== "linear", advised);
  const title = grid.isStartUp ? "Start-up time against the number of classes" : "Time of one lookup against depth";
  const variant = hasVariants(results) ? ` on ${variantOf(results, grid)}` : "";
  return (
    <Figure
      title={title + variant}
      spec={{ ...spec, caption: `${spec.caption} The scenario is ${scenario}. ${summaryOf(results, grid)}` }}
      legend={timedIn(grid).toReversed().map(labelOf)}
    />
  );
}

export function AnswerSection(props: AnswerProps): JSX.Element {
  const { answer } = props;
  const isRough = answer.paragraphs.some(({ lead, rest }) => (lead + rest).includes(ROUGH_MARK));
  return (
    <section class="opening" aria-label={`The answer for ${answer.question}`}>
      <h2>{answer.summary}</h2>
      <div class="advice">
        {answer.paragraphs.map((paragraph) => (
          <Said key={`${paragraph.label} ${paragraph.lead}`} {...paragraph} />
        ))}
        <p class="quiet">{[!isOperation(answer) && TERMS, isRough && ROUGH_LEGEND].filter(Boolean).join(" ")}</p>
      </div>
      <AnswerChart {...props} />
    </section>
  );
}
