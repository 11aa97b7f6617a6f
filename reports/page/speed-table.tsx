import type { JSX } from "preact";
import type { Growth } from "../../results/analysis/growth.ts";
import { growthOf } from "../../results/analysis/growth.ts";
import { rank, type Standing } from "../../results/analysis/ratio.ts";
import { steepeningOf } from "../../results/analysis/start-up.ts";
import type { Cell, Results } from "../../results/schema.ts";
import { catchesOf } from "../../results/traits.ts";
import { cellAt, type Grid, seriesOf, sizeLabel, sizeOf, timedAt, variantOf } from "../grid.ts";
import { describeStanding, START_UP_COLUMNS, startUpFigures } from "../tables/scenario-table.ts";
import { factor, figure, range, time, whole } from "../text/numbers.ts";
import { marksOf } from "../text/warnings.ts";
import { StrategyName } from "./marker.tsx";
import { Scroller, toneOf } from "./plain-table.tsx";
import type { SectionProps } from "./section-props.ts";
import type { View, Viewing } from "./view.ts";

// Slowdowns at which a cell's colour deepens.
const SHADES_FROM = [1, 2, 5, 20, 100];

interface Column {
  size: number | null;
  standings: Map<string, Standing>;
  standard?: Standing;
  standardName: string;
}

function columnOf(grid: Grid, size: number | null, baselineName: string): Column {
  const rivals = timedAt(grid, size);
  const baseline = rivals.find(({ strategy }) => strategy === baselineName);
  const ranked = rank(rivals, baseline);
  const isAhead = ranked.slice(1).every(({ difference }) => difference === "slower");
  return {
    size,
    standings: new Map(ranked.map((standing) => [standing.cell.strategy, standing])),
    standard: baseline ? ranked.find(({ cell }) => cell === baseline) : ranked[0],
    standardName: !baseline && isAhead ? "fastest" : "baseline",
  };
}

function shadeOf({ ratio, difference }: Standing): string {
  if (difference !== "slower") return difference === "faster" ? "ahead" : "level";
  return `behind-${SHADES_FROM.filter((from) => ratio.estimate >= from).length}`;
}

function sortedStrategies(grid: Grid, { sort, order }: View): string[] {
  const keyOf = (strategy: string): number | undefined => {
    if (sort === "bytes") return seriesOf(grid, strategy).at(-1)?.bytesPerOp ?? undefined;
    return seriesOf(grid, strategy).find((cell) => sort === `depth-${sizeOf(cell) ?? "none"}`)?.nsPerOp.estimate;
  };
  const sign = order === "descending" ? -1 : 1;
  return [...grid.strategies].sort((a, b) => {
    if (sort === "name") return sign * a.localeCompare(b, "en");
    const [first, second] = [keyOf(a), keyOf(b)];
    return first === undefined || second === undefined
      ? Number(first === undefined) - Number(second === undefined)
      : sign * (first - second);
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

function describeGrowth(growth: Growth | undefined): string {
  if (growth === undefined) return "";
  return ["constant", "unclear"].includes(growth.shape)
    ? growth.shape
    : `${growth.shape}, ${time(growth.nsPerLevel.estimate)} a level`;
}

function TimeCell({
  results,
  cell,
  column,
}: {
  results: Results;
  cell: Cell | undefined;
  column: Column;
}): JSX.Element {
  const standing = cell && column.standings.get(cell.strategy);
  if (cell?.status !== "ok" || standing === undefined) {
    return (
      <td
        class={`figure ${toneOf(cell?.status ?? "") ?? "quiet"}`}
        title={cell?.status === "ok" ? undefined : cell?.message}
      >
        {cell?.status}
      </td>
    );
  }
  const isStandard = standing === column.standard;
  const against = `${range(standing.ratio, factor)} the time of ${column.standard?.cell.strategy}: ${standing.difference}`;
  return (
    <td class={`figure ${shadeOf(standing)}`} title={isStandard ? undefined : against}>
      <b>{`${marksOf(results, cell)}${figure(cell.nsPerOp.estimate)}`}</b>
      <small>{range(cell.comparableNs).replace(" to ", "–")}</small>
      <small class="standing">{describeStanding(standing, isStandard, column.standardName)}</small>
    </td>
  );
}

export function SpeedTable({ results, grid, ...viewing }: SectionProps & { grid: Grid }): JSX.Element {
  const columns = grid.sizes.map((size) => columnOf(grid, size, viewing.view.baseline));
  const hasSizes = grid.sizes.length > 1;
  return (
    <Scroller label={`Nanoseconds on ${grid.scenario} (${variantOf(results, grid)})`}>
      <table class={hasSizes ? "speeds" : "speeds flat"}>
        <thead>
          <tr>
            <SortHead {...viewing} canSort={grid.strategies.length > 1} by="name" label="strategy" />
            {grid.sizes.map((size) => (
              <SortHead
                key={size}
                {...viewing}
                canSort={grid.strategies.length > 1}
                by={`depth-${size ?? "none"}`}
                label={sizeLabel(grid, size)}
              />
            ))}
            {grid.isStartUp ? (
              START_UP_COLUMNS.map((label) => (
                <th key={label} scope="col" class="figure">
                  {label}
                </th>
              ))
            ) : (
              <SortHead {...viewing} canSort={grid.strategies.length > 1} by="bytes" label="bytes" />
            )}
            {hasSizes && <th scope="col">growth</th>}
          </tr>
        </thead>
        <tbody>
          {sortedStrategies(grid, viewing.view).map((strategy) => {
            const series = seriesOf(grid, strategy);
            const bytes = series.at(-1)?.bytesPerOp ?? null;
            const catches = catchesOf(results, { ...grid, strategy });
            return (
              <tr key={strategy}>
                <th scope="row">
                  <StrategyName results={results} question={grid.question} strategy={strategy} />
                  {catches.length > 0 && <small class="catch">{`gets wrong: ${catches.join(", ")}`}</small>}
                </th>
                {columns.map((column) => (
                  <TimeCell
                    key={column.size}
                    results={results}
                    column={column}
                    cell={cellAt(grid, strategy, column.size)}
                  />
                ))}
                {(grid.isStartUp ? startUpFigures(series) : [bytes === null ? "" : whole(bytes)]).map(
                  (text, column) => (
                    <td key={column} class="figure">
                      {text}
                    </td>
                  ),
                )}
                {hasSizes && (
                  <td class="growth">
                    {grid.isStartUp
                      ? steepeningOf(series)
                        ? "faster than linear"
                        : "no rise seen"
                      : describeGrowth(growthOf(series))}
                  </td>
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
    </Scroller>
  );
}
