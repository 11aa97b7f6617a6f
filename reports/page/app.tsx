import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { groupBy } from "../../input/collections.ts";
import { isTimed } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";
import { gridsOf } from "../grid.ts";
import type { History } from "../history.ts";
import { profileTables } from "../tables/profile-tables.ts";
import { oneLineEnvironment } from "../text/environment.ts";
import { Contents } from "./contents.tsx";
import { Choice, Filters } from "./filters.tsx";
import { PlainTable } from "./plain-table.tsx";
import { About, Warnings } from "./sections/about.tsx";
import { Answer } from "./sections/answer.tsx";
import { GateSection } from "./sections/gate.tsx";
import { HistorySection } from "./sections/history.tsx";
import { PostSection } from "./sections/post.tsx";
import { QuestionSection } from "./sections/question.tsx";
import { isShown, useView } from "./view.ts";

export interface PageData {
  results: Results;
  csv: string;
  history?: History;
}

export function App({ results, csv, history }: PageData): JSX.Element {
  const viewing = useView();
  const { view, update } = viewing;
  const shown = useMemo(
    () => ({ ...results, cells: results.cells.filter((cell) => isShown(view, cell)) }),
    [results, view],
  );
  const grids = useMemo(() => gridsOf(shown), [shown]);
  const questions = groupBy(grids, ({ question }) => question);
  const common = { results: shown, ...viewing };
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
        {results.gate ? <GateSection {...common} gate={results.gate} /> : <Answer results={shown} />}
        <Warnings results={results} />
        {history && <HistorySection {...common} history={history} />}
        {!results.gate && <PostSection results={results} />}
        {(!results.gate || results.cells.some(isTimed)) && <Filters results={results} {...viewing} />}
        {grids.length > 1 && <Contents questions={questions} {...common} />}
        {questions.map((ofQuestion) => (
          <QuestionSection key={ofQuestion[0].question} {...common} grids={ofQuestion} hasContents={grids.length > 1} />
        ))}
        {!results.gate &&
          profileTables(results).map((table) => (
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
