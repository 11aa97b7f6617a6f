import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { groupBy } from "../../input/collections.ts";
import type { Results } from "../../results/schema.ts";
import { summarizeRun } from "../summaries/run.ts";
import { Contents } from "./contents.tsx";
import { Filters } from "./filters.tsx";
import { PlainTable } from "./plain-table.tsx";
import { Warnings } from "./sections/about.tsx";
import { AnswerSection } from "./sections/answer.tsx";
import { PostSection } from "./sections/post.tsx";
import { QuestionSection } from "./sections/question.tsx";
import { TasksOpening, TasksSection } from "./sections/tasks.tsx";
import { isShown, type Viewing } from "./view.ts";

/** All above the filters is about the whole run, whatever they hide. */
export function RunPage({ results, ...viewing }: Viewing & { results: Results }): JSX.Element {
  const { view } = viewing;
  const whole = useMemo(() => summarizeRun(results), [results]);
  const { shown, summary } = useMemo(() => {
    const cells = results.cells.filter((cell) => isShown(view, cell));
    if (cells.length === results.cells.length) return { shown: results, summary: whole };
    return { shown: { ...results, cells }, summary: summarizeRun({ ...results, cells }) };
  }, [results, whole, view]);
  const allGrids = summary.scenarios.map(({ grid }) => grid);
  const grids = allGrids.filter(({ isTask }) => !isTask);
  const questions = groupBy(grids, ({ question }) => question);
  const ofWhole = { results, summary: whole, ...viewing };
  const common = { results: shown, summary, ...viewing };
  return (
    <>
      {whole.answers.map((answer) => (
        <AnswerSection key={answer.question} {...ofWhole} answer={answer} />
      ))}
      <TasksOpening {...ofWhole} />
      <Warnings warnings={whole.warnings} />
      {whole.post && <PostSection results={results} post={whole.post} />}
      <Filters {...viewing} results={results} />
      {allGrids.length === 0 && results.cells.length > 0 && <p>The filters hide everything. Reset them above.</p>}
      {grids.length > 1 && <Contents questions={questions} {...common} />}
      {questions.map((ofQuestion) => (
        <QuestionSection
          key={ofQuestion[0].question}
          {...common}
          answer={whole.answers.find(({ question }) => question === ofQuestion[0].question)}
          grids={ofQuestion}
          hasContents={grids.length > 1}
        />
      ))}
      <TasksSection {...common} grids={allGrids.filter(({ isTask }) => isTask)} />
      {whole.profiles.map((table) => (
        <details key={table.title}>
          <summary>{table.title}</summary>
          <PlainTable {...table} />
        </details>
      ))}
    </>
  );
}
