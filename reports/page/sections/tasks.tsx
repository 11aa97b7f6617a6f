import type { JSX } from "preact";
import type { Grid } from "../../grid.ts";
import { UNSURE_LEGEND } from "../../tables/speed-rows.ts";
import { memoryLegend } from "../../text/memory-words.ts";
import { placeOf } from "../../text/names.ts";
import type { SectionProps } from "../section-props.ts";
import { GridBlock } from "./scenario.tsx";

const LEGEND = `The tables give nanoseconds per call, their 95% interval, and the ratio to the group's time that is marked 1×. ${UNSURE_LEGEND} Bytes are per call.`;

/** A table for each group of tasks. */
export function TasksSection({ grids, ...common }: SectionProps & { grids: Grid[] }): JSX.Element | null {
  const { results, summary } = common;
  if (grids.length === 0) return null;
  const ofGate = results.gate ? ["These are the new code's times on their own."] : [];
  return (
    <section>
      <h2>Tasks</h2>
      <p class="quiet">{[LEGEND, memoryLegend(grids), ...ofGate, ...summary.notes].join(" ")}</p>
      {grids.map((grid) => (
        <section key={placeOf(results, grid)} class="scenario">
          <h3>{placeOf(results, grid)}</h3>
          <GridBlock {...common} grid={grid} />
        </section>
      ))}
    </section>
  );
}
