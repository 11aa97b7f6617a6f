import type { JSX } from "preact";
import { distinct } from "../../input/collections.ts";
import { isWorseInMemory } from "../../results/at-fault.ts";
import type { Comparison, Gate, Results } from "../../results/schema.ts";
import { summarizeGate } from "../summaries/gate.ts";
import type { Finding } from "../text/gate-words.ts";
import { withMemory } from "../text/memory-findings.ts";
import { nounOf } from "../text/names.ts";
import { count } from "../text/numbers.ts";
import { GateChart } from "./charts/change-charts.tsx";
import { MemoryRows } from "./charts/memory-rows.tsx";
import { Filters } from "./filters.tsx";
import { PlacesKey } from "./places-key.tsx";
import { PlainTable, Scroller } from "./plain-table.tsx";
import { Said } from "./said.tsx";
import { Warnings } from "./sections/about.tsx";
import { TraitsSection } from "./sections/traits.tsx";
import { isShown, type Viewing } from "./view.ts";

const TONES: Record<Gate["outcome"], string> = { passed: "good", undecided: "wary", failed: "bad" };

const LINE_TONES: Record<string, string> = { "+": "added", "-": "removed", "@": "hunk" };

function Diff({ path, diff, isOpen }: { path: string; diff: string; isOpen: boolean }): JSX.Element {
  return (
    <details open={isOpen}>
      <summary>{path}</summary>
      <Scroller label={`The change to ${path}`}>
        <pre class="diff">
          {diff.split("\n").map((line, index) => (
            <span key={index} class={LINE_TONES[line[0] ?? ""]}>{`${line}\n`}</span>
          ))}
        </pre>
      </Scroller>
    </details>
  );
}

function Findings({ findings }: { findings: Finding[] }): JSX.Element {
  return (
    <ul class="findings">
      {findings.map(({ words, flag }) => (
        <li key={words}>
          {words}
          {flag && (
            <Scroller label="The flag to add">
              <pre>{flag}</pre>
            </Scroller>
          )}
        </li>
      ))}
    </ul>
  );
}

/** The verdict and its chart are the whole gate's. The filters narrow only the tables. */
export function GatePage({ results, gate, ...viewing }: Viewing & { results: Results; gate: Gate }): JSX.Element {
  const isInView = (comparison: Comparison): boolean => isShown(viewing.view, comparison);
  const { title, findings, culprits, causes, warnings, tables, identical, untimedLines } = summarizeGate(
    results,
    gate,
    { isShown: isInView },
  );
  const [compared, ...others] = findings;
  const reasons = others.filter(({ isFault }) => isFault || gate.outcome !== "failed");
  const remarks = others.filter((finding) => !reasons.includes(finding));
  const heavier = withMemory(gate.comparisons).filter(({ memory }) => isWorseInMemory(memory) && !memory.accepted);
  const questions = distinct(gate.comparisons.filter(({ isTask }) => !isTask).map(({ question }) => question));
  return (
    <>
      <section class="opening">
        <h2>
          <span class={`badge ${TONES[gate.outcome]}`}>{title}</span>
        </h2>
        <div class="advice">
          <p>{compared?.words}</p>
          {culprits.map((paragraph) => (
            <Said key={paragraph.lead} {...paragraph} />
          ))}
          <Findings findings={reasons} />
        </div>
        <div>
          <MemoryRows results={results} cells={heavier} />
          <GateChart results={results} gate={gate} />
        </div>
        <PlacesKey results={results} cells={gate.comparisons.filter(({ ratio }) => ratio)} />
      </section>
      <Warnings warnings={warnings} />
      {causes.length > 0 && <h3>What changed</h3>}
      {causes.map(({ sentence, diffs }) => (
        <div key={sentence}>
          <p>{sentence}</p>
          {diffs.map((diff, index) => (
            <Diff key={diff.path} {...diff} isOpen={index === 0} />
          ))}
        </div>
      ))}
      {remarks.length > 0 && (
        <>
          <h3>Other findings, which did not fail the gate</h3>
          <Findings findings={remarks} />
        </>
      )}
      {untimedLines.length > 1 && (
        <details>
          <summary>All the lines that were not timed</summary>
          <Scroller label="The code that was not timed">
            <pre>{untimedLines.join("\n")}</pre>
          </Scroller>
        </details>
      )}
      {tables.length > 0 || !gate.comparisons.every(isInView) ? <Filters {...viewing} results={results} /> : null}
      {tables.map((table) => (
        <div key={table.title}>
          <h3>{table.title}</h3>
          <PlainTable {...table} />
        </div>
      ))}
      {identical.rows.length > 0 && (
        <details>
          <summary>{`${count(identical.rows.length, nounOf(gate.comparisons))} unchanged without being timed`}</summary>
          <PlainTable {...identical} />
        </details>
      )}
      {questions.map((question) => (
        <TraitsSection key={question} {...viewing} results={results} question={question} />
      ))}
    </>
  );
}
