import { groupBy } from "../input/collections.ts";
import type { Cell, CellId, FailedCell, TimedCell } from "./schema.ts";

const ID_PARTS = ["question", "scenario", "strategy", "depth", "engine", "runtime"] as const;

/** Equal for cells that differ only in the ignored parts. */
export function keyOf(cell: CellId, ...ignored: (keyof CellId)[]): string {
  return JSON.stringify(ID_PARTS.map((part) => (ignored.includes(part) ? null : cell[part])));
}

export function isTimed(cell: Cell): cell is TimedCell {
  return cell.status === "ok";
}

/** Wrong, threw or hung. An unsupported cell is no failure. */
export function hasFailed(cell: Cell): cell is FailedCell {
  return cell.status !== "ok" && cell.status !== "unsupported";
}

/** The same from run to run, since exports and `--accept` name cells by it. */
export function cellName({ question, scenario, strategy, depth, engine, runtime }: CellId): string {
  return [question, scenario, strategy, ...(depth === null ? [] : [`depth=${depth}`]), engine, runtime].join("/");
}

/** Names for these cells, with the slashes within a part escaped wherever two cells would otherwise share one. */
export function uniqueNamer(cells: readonly CellId[]): (cell: CellId) => string {
  const shared = new Set(groupBy(cells, cellName).flatMap((same) => (same.length > 1 ? [cellName(same[0])] : [])));
  const escaped = (part: string): string => part.replace(/[%/]/g, encodeURIComponent);
  return (cell) =>
    cellName(
      shared.has(cellName(cell))
        ? {
            ...cell,
            question: escaped(cell.question),
            scenario: escaped(cell.scenario),
            strategy: escaped(cell.strategy),
          }
        : cell,
    );
}
