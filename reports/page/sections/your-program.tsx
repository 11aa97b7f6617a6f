import type { JSX } from "preact";
import { isTimed } from "../../../results/cells.ts";
import type { Grid } from "../../grid.ts";
import { countIn, LARGEST_INPUT, programCostTable } from "../../tables/program-cost-table.ts";
import { whole } from "../../text/numbers.ts";
import { PlainTable } from "../plain-table.tsx";
import type { SectionProps } from "../section-props.ts";
import { StrategyLabel } from "../strategy-label.tsx";

export function YourProgram({ results, view, update, grid }: SectionProps & { grid: Grid }): JSX.Element | null {
  if (!grid.cells.filter(isTimed).some(({ laterNs }) => laterNs)) return null;
  const usual = { classes: Math.max(...(grid.sizes as number[])), lookups: 1 };
  const classes = countIn(view.classes, usual.classes);
  const lookups = countIn(view.lookups, usual.lookups);
  const table = classes && lookups ? programCostTable(results, grid, classes, lookups) : undefined;
  const field = (key: keyof typeof usual, label: string): JSX.Element => (
    <label class="choice">
      <span>{label}</span>
      <input
        type="text"
        inputMode="numeric"
        placeholder={whole(usual[key])}
        value={view[key]}
        onInput={({ currentTarget }) => update({ [key]: currentTarget.value })}
      />
    </label>
  );
  return (
    <>
      <h4>What would your program pay?</h4>
      <div class="row needs-script">
        {field("classes", "Classes")}
        {field("lookups", "Lookups of each class")}
      </div>
      {table ? (
        <>
          <p class="chart-title" role="status">
            {table.title}
          </p>
          <PlainTable
            {...table}
            rowHead={(strategy) => <StrategyLabel results={results} question={grid.question} strategy={strategy} />}
          />
        </>
      ) : (
        <p
          class="reason"
          role="alert"
        >{`"${classes ? view.lookups : view.classes}" is no count. Give a whole number from 1 to ${whole(LARGEST_INPUT)}.`}</p>
      )}
    </>
  );
}
