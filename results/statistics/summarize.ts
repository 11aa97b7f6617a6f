import { median } from "simple-statistics";
import { roundsOfPart } from "../cells.ts";
import type { CellId, Observation, TimedCell } from "../schema.ts";
import { FEWEST_ROUNDS, peaksOf, percentError, runInterval } from "./interval.ts";
import type { Fitted } from "./model.ts";
import { fit } from "./model.ts";

// Two speeds that are this far apart get a warning.
const GAP_BETWEEN_PEAKS = Math.log(1.5);

export function medianBytes(rounds: readonly Observation[]): number | null {
  const known = rounds.flatMap(({ bytes }) => bytes ?? []);
  return known.length === 0 ? null : median(known);
}

function summarizeTimes(measured: (CellId & { rounds: Observation[] })[], precision: number): TimedCell[] {
  const fitted = fit(measured);
  return measured.map(({ rounds, ...id }, index) => {
    const { interval: comparableNs, logs } = fitted[index] as Fitted;
    const { estimate } = comparableNs;
    // This interval keeps the machine's variation in, for whoever compares it with another run.
    const raw = runInterval(rounds.map(({ ns }) => Math.log(ns)));
    const peaks = peaksOf(logs, GAP_BETWEEN_PEAKS)?.map(Math.exp) as TimedCell["peaks"];
    return {
      ...id,
      status: "ok",
      nsPerOp: { estimate, low: Math.min(raw.low, comparableNs.low), high: Math.max(raw.high, comparableNs.high) },
      comparableNs,
      bytesPerOp: medianBytes(rounds),
      converged: rounds.length >= FEWEST_ROUNDS && percentError(comparableNs) <= precision,
      ...(peaks && { peaks }),
      rounds,
    };
  });
}

/** Takes all the cells of a run at once, since their times are given at its average speed. */
export function summarize(measured: (CellId & { rounds: Observation[] })[], precision: number): TimedCell[] {
  const cells = summarizeTimes(measured, precision);
  for (const part of ["importNs", "laterNs"] as const) {
    const having = cells.filter(({ rounds }) => rounds[0]?.[part]);
    const parts = summarizeTimes(
      having.map((cell) => ({ ...cell, rounds: roundsOfPart(cell.rounds, part) })),
      precision,
    );
    for (const [index, cell] of having.entries()) cell[part] = parts[index]?.comparableNs;
  }
  return cells;
}
