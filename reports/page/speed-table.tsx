import type { JSX } from "preact";
import type { Standing } from "../../results/analysis/ratio.ts";
import { type Grid, isOperation, rowHeadOf, seriesOf, sizeLabel, sizeOf, unitOf, variantOf } from "../grid.ts";
import { extraColumnsOf, isSpeed, type SpeedRow, speedRows, UNSURE_LEGEND } from "../tables/speed-rows.ts";
import { ROUGH_LEGEND } from "../text/marks.ts";
import { engineName, placeOf } from "../text/names.ts";
import { factor, range } from "../text/numbers.ts";
import { Scroller, toneOf } from "./plain-table.tsx";
import type { SectionProps } from "./section-props.ts";
import { StrategyLabel } from "./strategy-label.tsx";
import type { View, Viewing } from "./view.ts";

// Slowdowns at which a cell's colour deepens.
const SHADES_FROM = [1, 2, 5, 20, 100];

function shadeOf({ ratio, difference }: Standing): string {
  if (difference !== "slower") return difference === "faster" ? "ahead" : "level";
  return `behind-${SHADES_FROM.filter((from) => ratio.estimate >= from).length}`;
}

function sortedRows(rows: SpeedRow[], grid: Grid, { sort, order }: View): SpeedRow[] {
  const keyOf = ({ strategy }: SpeedRow): number | undefined => {
    if (sort === "bytes") return seriesOf(grid, strategy).at(-1)?.bytesPerOp ?? undefined;
    return seriesOf(grid, strategy).find((cell) => sort === `depth-${sizeOf(cell) ?? "none"}`)?.nsPerOp.estimate;
  };
  const sign = order === "descending" ? -1 : 1;
  return rows.toSorted((a, b) => {
    if (sort === "name") return sign * a.strategy.localeCompare(b.strategy, "en");
    const first = keyOf(a);
    const second = keyOf(b);
    // Those without a figure come last in either order.
    if (first === undefined || second === undefined) return Number(first === undefined) - Number(second === undefined);
    return sign * (first - second);
  });
}

function SortHead({
  view,
  update,
  canSort,
  by,
  label,
}: Viewing & { canSort: boolean; by: string; label: string }): JSX.Element {
  const order = view.sort !== by ? undefined : view.order === "descending" ? "descending" : "ascending";
  return (
    <th scope="col" aria-sort={order} class={by === "name" ? undefined : "figure"}>
      {!canSort ? (
        label
      ) : (
        <button type="button" onClick={() => update({ sort: by, order: order === "ascending" ? "descending" : "" })}>
          {label}
        </button>
      )}
    </th>
  );
}

function TimeCell({ speed }: { speed: SpeedRow["speeds"][number] }): JSX.Element {
  if (!isSpeed(speed)) {
    return (
      <td
        class={`figure ${toneOf(speed?.status ?? "") ?? "quiet"}`}
        title={speed?.status === "ok" ? undefined : speed?.message}
      >
        {speed?.status}
      </td>
    );
  }
  const { cell, time, engineTime, standing, against, ratio } = speed;
  const title =
    standing && against && `${range(standing.ratio, factor)} the time of ${against}: ${standing.difference}`;
  return (
    <td class={`figure ${standing ? shadeOf(standing) : ""}`} title={title}>
      <b>{time}</b>
      <small>{range(cell.nsPerOp).replace(" to ", "–")}</small>
      {ratio && <small class="standing">{ratio}</small>}
      {engineTime && <small class="opinion">{`${engineTime} by ${engineName(cell.engine)}`}</small>}
    </td>
  );
}

/** How to read the tables that follow. */
export function SpeedLegend({ grid, notes }: { grid: Grid; notes: string[] }): JSX.Element {
  const ofStartUp = isOperation(grid) ? "" : " (for each class, at start-up)";
  return (
    <div class="quiet speed-legend">
      <p>
        {`The tables give nanoseconds for each ${unitOf(grid)}${ofStartUp}, with the 95% interval. `}
        <span class="level">Blue</span> is the fastest, or your baseline, or cannot be told from it.{" "}
        <span class="ahead">Deep blue</span> is faster than your baseline. <span class="behind-3">Orange</span> is
        slower, and the deeper the more so.
        {` ${UNSURE_LEGEND} ${ROUGH_LEGEND}`}
      </p>
      <details>
        <summary>More on these figures</summary>
        <p>{notes.join(" ")}</p>
      </details>
    </div>
  );
}

export function SpeedTable({ results, grid, ...viewing }: SectionProps & { grid: Grid }): JSX.Element {
  const rows = sortedRows(speedRows(results, grid, viewing.view.baseline), grid, viewing.view);
  const hasSizes = grid.sizes.length > 1;
  return (
    <Scroller
      label={`Nanoseconds on ${grid.isTask ? placeOf(results, grid) : grid.scenario} (${variantOf(results, grid)})`}
    >
      <table class={hasSizes ? "speeds" : "speeds flat"}>
        <thead>
          <tr>
            <SortHead {...viewing} canSort={grid.strategies.length > 1} by="name" label={rowHeadOf(grid)} />
            {grid.sizes.map((size) => (
              <SortHead
                key={size}
                {...viewing}
                canSort={grid.strategies.length > 1}
                by={`depth-${size ?? "none"}`}
                label={sizeLabel(grid, size)}
              />
            ))}
            {extraColumnsOf(grid).map((label, column) =>
              grid.isStartUp || column > 0 ? (
                <th key={label} scope="col" class="figure">
                  {label}
                </th>
              ) : (
                <SortHead key={label} {...viewing} canSort={grid.strategies.length > 1} by="bytes" label={label} />
              ),
            )}
            {hasSizes && (
              <th scope="col">
                {grid.isStartUp ? "does a class cost more when there are more?" : "growth with depth"}
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ strategy, speeds, extras, growth }) => (
            <tr key={strategy}>
              <th scope="row">
                <StrategyLabel results={results} question={grid.question} strategy={strategy} />
              </th>
              {speeds.map((speed, column) => (
                <TimeCell key={column} speed={speed} />
              ))}
              {extras.map((text, column) => (
                <td key={column} class="figure">
                  {text}
                </td>
              ))}
              {hasSizes && <td class="growth">{growth}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
