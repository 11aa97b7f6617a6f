import { median } from "simple-statistics";
import type { CellId, Observation, TimedCell } from "../schema.ts";
import { withoutDrift } from "./drift.ts";
import { fewestRounds, medianInterval, percentError } from "./median-interval.ts";

export function hasConverged(rounds: readonly Observation[], precision: number): boolean {
  return rounds.length >= fewestRounds() && percentError(medianInterval(rounds.map(({ ns }) => ns))) <= precision;
}

export function medianBytes(rounds: readonly Observation[]): number | null {
  const known = rounds.flatMap(({ bytes }) => bytes ?? []);
  return known.length === 0 ? null : median(known);
}

/** Takes all the cells of a run at once, since each is a witness to the machine's speed during the others' rounds. */
export function summarize(measured: (CellId & { rounds: Observation[] })[], precision: number): TimedCell[] {
  const corrected = withoutDrift(measured.map(({ rounds }) => rounds));
  return measured.map(({ rounds, ...id }, index) => {
    const comparableNs = medianInterval(corrected[index] as number[]);
    const { estimate } = comparableNs;
    // The interval keeps the drift in: it is part of what we do not know about the time itself.
    const { low, high } = medianInterval(rounds.map(({ ns }) => ns));
    return {
      ...id,
      status: "ok",
      nsPerOp: { estimate, low: Math.min(low, estimate), high: Math.max(high, estimate) },
      comparableNs,
      bytesPerOp: medianBytes(rounds),
      converged: hasConverged(rounds, precision),
      rounds,
    };
  });
}
