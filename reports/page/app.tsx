import type { JSX } from "preact";
import type { Results } from "../../results/schema.ts";
import { oneLineEnvironment } from "../text/environment.ts";
import { Choice } from "./filters.tsx";
import { GatePage } from "./gate-page.tsx";
import { RunPage } from "./run-page.tsx";
import { About } from "./sections/about.tsx";
import { HistorySection } from "./sections/history.tsx";
import { useView } from "./view.ts";

export interface PageData {
  /** Oldest first. Several make a history. */
  runs: Results[];
  csv: string;
}

export function App({ runs, csv }: PageData): JSX.Element {
  const viewing = useView();
  const { view, update } = viewing;
  const results = runs.at(-1) as Results;
  return (
    <>
      <header>
        <h1>lookup-bench</h1>
        <p class="quiet">{oneLineEnvironment(results)}</p>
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
        {runs.length > 1 && <HistorySection {...viewing} runs={runs} />}
        {results.gate ? (
          <GatePage {...viewing} results={results} gate={results.gate} />
        ) : (
          <RunPage {...viewing} results={results} />
        )}
        <About runs={runs} csv={csv} />
      </main>
    </>
  );
}
