import { type ComponentChildren, Fragment, type JSX } from "preact";
import { useState } from "preact/hooks";
import { groupBy } from "../../../input/collections.ts";
import { cellName, isTimed, keyOf } from "../../../results/cells.ts";
import type { TimedCell } from "../../../results/schema.ts";
import { type Grid, summaryOf, unitOf, variantOf } from "../../grid.ts";
import { breakEvenTable } from "../../tables/break-even-table.ts";
import { sizeWords } from "../../text/names.ts";
import { Figure } from "../charts/figure.tsx";
import { allocationChart, breakEvenChart, roundsChart, timeChart } from "../charts/specs.ts";
import { PlainTable } from "../plain-table.tsx";
import { type SectionProps, scenarioAnchor } from "../section-props.ts";
import { SpeedTable } from "../speed-table.tsx";
import { StrategyLabel } from "../strategy-label.tsx";
import { anchorId } from "../view.ts";
import { YourProgram } from "./your-program.tsx";

/** Its content is made only once it is opened. */
function Folded({
  label,
  isWanted = false,
  children,
}: {
  label: string;
  isWanted?: boolean;
  children: () => ComponentChildren;
}): JSX.Element {
  const [wasOpened, setWasOpened] = useState<boolean | undefined>(undefined);
  const isOpen = wasOpened ?? isWanted;
  return (
    <details
      class="needs-script extra"
      open={isOpen}
      onToggle={({ currentTarget }) => setWasOpened(currentTarget.open)}
    >
      <summary>{label}</summary>
      {isOpen && children()}
    </details>
  );
}

function Rounds({ results, view, update, cells }: SectionProps & { cells: TimedCell[] }): JSX.Element {
  const chosen = cells.find((cell) => cellName(cell) === view.cell) ?? (cells[0] as TimedCell);
  const labelOf = (cell: TimedCell): string => [cell.strategy, ...sizeWords(cell)].join(", ");
  return (
    <>
      {cells.length > 1 && (
        <label class="choice">
          <span>Benchmark</span>
          <select
            aria-label="Benchmark"
            value={cellName(chosen)}
            onChange={({ currentTarget }) => update({ cell: currentTarget.value })}
          >
            {cells.map((cell) => (
              <option key={cellName(cell)} value={cellName(cell)}>
                {labelOf(cell)}
              </option>
            ))}
          </select>
        </label>
      )}
      <Figure title={`The single measurements of ${labelOf(chosen)}`} spec={roundsChart(results, chosen)} />
    </>
  );
}

function BreakEvens({ results, summary, view, grid }: SectionProps & { grid: Grid }): JSX.Element | null {
  if (!grid.isStartUp && !results.scenarios.some(({ name, coldVersionOf }) => name === grid.scenario && coldVersionOf))
    return null;
  const own = new Set(grid.cells.map((cell) => keyOf(cell)));
  const points = summary.breakEvens.filter(({ challenger }) => own.has(keyOf(challenger.first)));
  const deepest = groupBy(points, ({ challenger }) => keyOf(challenger.first, "strategy")).at(-1);
  if (deepest === undefined) return null;
  const table = breakEvenTable(results, points);
  return (
    <>
      <h4>{table.title}</h4>
      <Figure
        title="The total cost of looking each class up again and again, with the import"
        spec={breakEvenChart(results, deepest, view.axis !== "linear")}
      />
      <PlainTable
        {...table}
        rowHead={(strategy) => <StrategyLabel results={results} question={grid.question} strategy={strategy} />}
      />
    </>
  );
}

export function GridBlock({ grid, ...common }: SectionProps & { grid: Grid }): JSX.Element {
  const { results, summary, view } = common;
  const { floor, reasons = [] } = summary.scenarios.find((each) => each.grid === grid) ?? {};
  const timed = grid.cells.filter(isTimed);
  return (
    <>
      {grid.sizes.length > 1 && (
        <Figure
          title={
            grid.isStartUp
              ? "Cost per class against the number of classes"
              : `Time per ${unitOf(grid)} on ${grid.scenario}`
          }
          spec={timeChart(results, grid, view.axis !== "linear")}
        />
      )}
      <SpeedTable {...common} grid={grid} />
      <p class="quiet">{floor}</p>
      {reasons.map((reason) => (
        <p key={reason} class="reason">
          {reason}
        </p>
      ))}
      {grid.sizes.length > 1 && timed.some(({ bytesPerOp }) => bytesPerOp) && (
        <Folded label="Allocation">
          {() => <Figure title={`Allocation on ${grid.scenario}`} spec={allocationChart(results, grid)} />}
        </Folded>
      )}
      {timed.length > 0 && (
        <Folded
          label="The single measurements behind a time"
          isWanted={timed.some((cell) => cellName(cell) === view.cell)}
        >
          {() => <Rounds {...common} cells={timed} />}
        </Folded>
      )}
      <YourProgram {...common} grid={grid} />
      <BreakEvens {...common} grid={grid} />
    </>
  );
}

/** `grids` are the scenario's runtimes and engines. */
export function ScenarioSection({ grids, ...common }: SectionProps & { grids: [Grid, ...Grid[]] }): JSX.Element {
  const { results } = common;
  return (
    <section class="scenario" id={anchorId(scenarioAnchor(results, grids[0]))}>
      <h3>{grids[0].scenario}</h3>
      <p class="quiet">{summaryOf(results, grids[0])}</p>
      {grids.map((grid) => (
        <Fragment key={`${variantOf(results, grid)} ${grid.depth}`}>
          {(grids.length > 1 || grid.depth !== null) && (
            <h4>{[variantOf(results, grid), ...sizeWords(grid)].join(", ")}</h4>
          )}
          <GridBlock {...common} grid={grid} />
        </Fragment>
      ))}
    </section>
  );
}
