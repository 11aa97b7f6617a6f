// The marks that go before a figure which cannot be taken as it stands.

import type { BreakEven } from "../../results/analysis/break-even.ts";
import { isAtFloor } from "../../results/analysis/floor.ts";
import type { Results, TimedCell } from "../../results/schema.ts";
import { percentError } from "../../results/statistics/interval.ts";
import { startUpPrecision } from "../../results/statistics/summarize.ts";

export const ROUGH_MARK = "~";
export const ROUGH_LEGEND = `A figure marked ${ROUGH_MARK} is rough, since a time behind it varied too much. A longer run sharpens it.`;

/** A start-up settles by its own time, so its import and its later lookups may still be loose. */
function isImprecise({ environment }: Results, { converged, comparableNs }: TimedCell): boolean {
  return !converged || percentError(comparableNs) > startUpPrecision(environment.precision);
}

/** For a figure that is worked out from these times. */
export function roughMark(results: Results, ...cells: TimedCell[]): string {
  return cells.some((cell) => isImprecise(results, cell)) ? ROUGH_MARK : "";
}

/** For a cell's own time. */
export function marksOf(results: Results, cell: TimedCell): string {
  return `${roughMark(results, cell)}${isAtFloor(results, cell) ? "!" : ""}`;
}

export function markOfBreakEven(results: Results, { challenger, rival }: BreakEven): string {
  return roughMark(results, challenger.first, challenger.later, rival.first, rival.later);
}
