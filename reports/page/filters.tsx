import type { JSX } from "preact";
import { distinct } from "../../input/collections.ts";
import type { CellId, Results } from "../../results/schema.ts";
import { gridsOf } from "../grid.ts";
import { nounOf } from "../text/names.ts";
import { StrategyName } from "./marker.tsx";
import { fragmentOf, isShown, unfiltered, type Viewing } from "./view.ts";

// More than this would push the results off the screen.
const MOST_STRATEGIES_UNFOLDED = 12;

interface ChoiceProps {
  label: string;
  /** What the empty value is called. */
  none: string;
  options: string[];
  value: string;
  onChoose: (value: string) => void;
}

export function Choice({ label, none, options, value, onChoose }: ChoiceProps): JSX.Element {
  return (
    <label class="choice">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={({ currentTarget }) => onChoose(currentTarget.value)}>
        <option value="">{none}</option>
        {options.map((option) => (
          <option key={option} value={option}>
            {option}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Filters({ results, view, update }: Viewing & { results: Results }): JSX.Element | null {
  const all: CellId[] = results.gate?.comparisons ?? results.cells;
  const cells = all.filter(({ question }) => view.question === "" || question === view.question);
  const strategies = distinct(cells.map(({ strategy }) => strategy));
  const filter = (key: "question" | "scenario" | "runtime" | "engine", label: string): JSX.Element | false => {
    const options = distinct((key === "question" ? all : cells).map((cell) => cell[key]));
    const choose = (value: string): void =>
      update({ [key]: value, ...(key === "question" && { scenario: "", baseline: "" }) });
    return (
      options.length > 1 && <Choice label={label} none="all" options={options} value={view[key]} onChoose={choose} />
    );
  };
  const isOfTasks = nounOf(all) === "task";
  const hasAxis = !results.gate && gridsOf(results).some(({ sizes }) => sizes.length > 1);
  const isNarrowed = fragmentOf(view) !== fragmentOf(unfiltered(view));
  const baselines = results.gate
    ? []
    : distinct(all.filter((cell) => isShown(view, cell)).map(({ strategy }) => strategy));
  if (all.length <= 1 && !isNarrowed) return null;
  const toggle = (name: string): void =>
    update({
      hidden: view.hidden.includes(name) ? view.hidden.filter((other) => other !== name) : [...view.hidden, name],
    });
  return (
    <section class="filters needs-script" aria-label="Filters for what follows">
      <div class="row">
        {filter("question", isOfTasks ? "Group" : "Question")}
        {filter("scenario", "Scenario")}
        {filter("runtime", "Runtime")}
        {filter("engine", "Second opinion from")}
        {baselines.length > 1 && (
          <Choice
            label="Baseline"
            none="the fastest"
            options={baselines}
            value={baselines.includes(view.baseline) ? view.baseline : ""}
            onChoose={(baseline) => update({ baseline })}
          />
        )}
        {hasAxis && (
          <Choice
            label="Axis"
            none="log"
            options={["linear"]}
            value={view.axis}
            onChoose={(axis) => update({ axis })}
          />
        )}
        {isNarrowed && (
          <button type="button" onClick={() => update({ ...unfiltered(view), at: "" })}>
            Reset
          </button>
        )}
      </div>
      {strategies.length > 1 && (
        <details open={strategies.length <= MOST_STRATEGIES_UNFOLDED}>
          <summary>{isOfTasks ? "Tasks" : "Strategies"}</summary>
          <div class="row">
            {strategies.map((strategy) => (
              <label key={strategy} class="tick">
                <input type="checkbox" checked={!view.hidden.includes(strategy)} onChange={() => toggle(strategy)} />
                <StrategyName
                  results={results}
                  question={cells.find((cell) => cell.strategy === strategy)?.question ?? ""}
                  strategy={strategy}
                />
              </label>
            ))}
          </div>
        </details>
      )}
    </section>
  );
}
