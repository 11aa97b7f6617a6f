import type { JSX } from "preact";
import { groupBy } from "../../../input/collections.ts";
import { advisedIn, byRuntime } from "../../advice/advice.ts";
import { type Grid, hasVariants, isOperation, unitOf } from "../../grid.ts";
import type { Answer } from "../../summaries/run.ts";
import { memoryLegend } from "../../text/memory-words.ts";
import { Figure } from "../charts/figure.tsx";
import { memoryChart } from "../charts/specs.ts";
import { SectionLink } from "../contents.tsx";
import { PlainTable } from "../plain-table.tsx";
import { questionAnchor, type SectionProps } from "../section-props.ts";
import { SpeedLegend } from "../speed-table.tsx";
import { StrategyLabel } from "../strategy-label.tsx";
import { anchorId } from "../view.ts";
import { ScenarioSection } from "./scenario.tsx";
import { TraitsSection } from "./traits.tsx";

interface QuestionProps extends SectionProps {
  grids: [Grid, ...Grid[]];
  /** The whole run's. */
  answer?: Answer;
  hasContents: boolean;
}

/** A row for each strategy, over all the scenarios that are shown. */
function Overview({ results, summary, grids: [{ question }], answer }: QuestionProps): JSX.Element | null {
  const shown = summary.answers.find((each) => each.question === question);
  if (shown === undefined) return null;
  const advised = answer ? advisedIn(answer) : [];
  const rowHead = (strategy: string): JSX.Element => (
    <StrategyLabel
      results={results}
      question={question}
      strategy={strategy}
      isAdvised={advised.includes(strategy)}
      hasGist={true}
    />
  );
  const tables = [shown.runtimes, ...shown.overviews].filter(({ rows }) => rows.length > 0);
  return (
    <div class="overview">
      {tables.map((table) => (
        <div key={table.title}>
          {tables.length > 1 && <p class="chart-title">{table.title}</p>}
          <PlainTable {...table} rowHead={rowHead} />
        </div>
      ))}
    </div>
  );
}

export function QuestionSection(props: QuestionProps): JSX.Element {
  const { grids, hasContents, answer: _, ...common } = props;
  const { results, summary, view } = common;
  const [first] = grids;
  const { question } = first;
  const hasMemory = results.cells.some((cell) => cell.memory && cell.question === question);
  const notes = [
    `Bytes are allocated for each ${unitOf(first)}${isOperation(first) ? "" : ", at the greatest depth"}.`,
    ...(hasMemory ? [memoryLegend([first])] : []),
    ...summary.notes,
  ];
  return (
    <section id={anchorId(questionAnchor(results, question))}>
      <h2>{question}</h2>
      <p>
        {`${results.questions.find(({ name }) => name === question)?.summary ?? ""} `}
        {hasContents && <SectionLink {...common} at="contents" label="Back to the contents" />}
      </p>
      <Overview {...props} />
      {(isOperation(first) ? [] : byRuntime(results, question)).map((cells) => (
        <Figure
          key={cells[0].runtime}
          title={`Speed against memory${hasVariants(results) ? ` (${cells[0].runtime})` : ""}`}
          spec={memoryChart(results, cells, view.axis !== "linear")}
        />
      ))}
      <SpeedLegend grid={first} notes={notes} />
      {groupBy(grids, ({ scenario }) => scenario).map((variants) => (
        <ScenarioSection key={variants[0].scenario} {...common} grids={variants} />
      ))}
      <TraitsSection {...common} question={question} />
    </section>
  );
}
