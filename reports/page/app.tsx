import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { groupBy } from "../../input/collections.ts";
import { isTimed } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";
import type { History } from "../history.ts";
import { summarizeRun } from "../summaries/run.ts";
import { oneLineEnvironment } from "../text/environment.ts";
import { Contents } from "./contents.tsx";
import { Choice, Filters } from "./filters.tsx";
import { PlainTable } from "./plain-table.tsx";
import { About, Warnings } from "./sections/about.tsx";
import { Answers } from "./sections/answer.tsx";
import { GateSection } from "./sections/gate.tsx";
import { HistorySection } from "./sections/history.tsx";
import { PostSection } from "./sections/post.tsx";
import { QuestionSection } from "./sections/question.tsx";
import { TasksSection } from "./sections/tasks.tsx";
import { isShown, useView } from "./view.ts";

export interface PageData {
  results: Results;
  csv: string;
  history?: History;
}

export function App({ results, csv, history }: PageData): JSX.Element {
  const viewing = useView();
  const { view, update } = viewing;
  const whole = useMemo(() => summarizeRun(results), [results]);
  const { shown, summary } = useMemo(() => {
    const cells = results.cells.filter((cell) => isShown(view, cell));
    if (cells.length === results.cells.length) return { shown: results, summary: whole };
    return { shown: { ...results, cells }, summary: summarizeRun({ ...results, cells }) };
  }, [results, whole, view]);
  const allGrids = summary.scenarios.map(({ grid }) => grid);
  const grids = allGrids.filter(({ isTask }) => !isTask);
  const ofTasks = allGrids.filter(({ isTask }) => isTask);
  const hasAnswers = summary.answers.length > 0 || ofTasks.length === 0;
  const questions = groupBy(grids, ({ question }) => question);
  const common = { results: shown, summary, ...viewing };
  return (
    <>
      <header>
        <div>
          <h1>lookup-bench</h1>
          <p class="quiet">{oneLineEnvironment(results)}</p>
        </div>
        <div class="needs-script">
          <Choice
            label="Theme"
            none="system"
            options={["light", "dark"]}
            value={view.theme}
            onChoose={(theme) => update({ theme })}
          />
        </div>
      </header>
      <main>
        {results.gate ? (
          <GateSection {...common} gate={results.gate} />
        ) : (
          hasAnswers && <Answers answers={summary.answers} />
        )}
        <Warnings warnings={whole.warnings} />
        {history && <HistorySection {...common} history={history} />}
        {whole.post && <PostSection results={results} post={whole.post} />}
        {(!results.gate || results.cells.some(isTimed)) && <Filters {...common} results={results} />}
        {grids.length > 1 && <Contents questions={questions} {...common} />}
        {questions.map((ofQuestion) => (
          <QuestionSection key={ofQuestion[0].question} {...common} grids={ofQuestion} hasContents={grids.length > 1} />
        ))}
        <TasksSection {...common} grids={ofTasks} />
        {whole.profiles.map((table) => (
          <details key={table.title}>
            <summary>{table.title}</summary>
            <PlainTable {...table} />
          </details>
        ))}
        <About results={results} csv={csv} />
      </main>
    </>
  );
}
