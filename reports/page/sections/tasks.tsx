import type { JSX } from "preact";
import { isTimed } from "../../../results/cells.ts";
import type { TimedCell } from "../../../results/schema.ts";
import type { Grid } from "../../grid.ts";
import { memoryLegend } from "../../text/memory-words.ts";
import { countCells, placeOf, rowNamer } from "../../text/names.ts";
import { figure, span } from "../../text/numbers.ts";
import { TimeRows } from "../charts/time-rows.tsx";
import type { SectionProps } from "../section-props.ts";
import { SpeedLegend } from "../speed-table.tsx";
import { GridBlock } from "./scenario.tsx";

export function TasksOpening({ results, summary }: SectionProps): JSX.Element | null {
  const all = summary.scenarios.map(({ grid }) => grid).filter(({ isTask }) => isTask);
  const repeated = all.filter(({ isStartUp }) => !isStartUp);
  const groups = (repeated.length > 0 ? repeated : all).map(({ cells }) => cells.filter(isTimed));
  const timed = groups.flat();
  if (timed.length === 0) return null;
  const times = span(
    timed.map(({ nsPerOp }) => nsPerOp.estimate),
    figure,
  );
  const namesOf = rowNamer(results, timed);
  return (
    <section class="opening whole-width">
      <h2>{`${countCells(timed)} ${timed.length === 1 ? "takes" : "take"} ${times} ns a call`}</h2>
      <p class="advice">A task is one benchmark in your files. Under each file or group, the fastest comes first.</p>
      <TimeRows
        results={results}
        title="Time of one call"
        groups={groups}
        labelOf={({ strategy }) => strategy}
        headingOf={(cell: TimedCell) => namesOf(cell).place}
      />
    </section>
  );
}

/** A table for each group of tasks. */
export function TasksSection({ grids, ...common }: SectionProps & { grids: Grid[] }): JSX.Element | null {
  const { results, summary } = common;
  if (grids[0] === undefined) return null;
  return (
    <section>
      <h2>Each group's figures</h2>
      <SpeedLegend grid={grids[0]} notes={["Bytes are for each call.", memoryLegend(grids), ...summary.notes]} />
      {grids.map((grid) => (
        <section key={placeOf(results, grid)} class="scenario">
          <h3>{placeOf(results, grid)}</h3>
          <GridBlock {...common} grid={grid} />
        </section>
      ))}
    </section>
  );
}
