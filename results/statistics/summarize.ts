import { median } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import { roundsOfPart } from "../cells.ts";
import type { CellId, Interval, Observation, TimedCell } from "../schema.ts";
import { withoutDrift } from "./drift.ts";
import { atAverageSpeed, type Corrected } from "./machine-speed.ts";
import { fewestRounds, medianInterval, percentError } from "./median-interval.ts";
import { pooledIntervals } from "./pooled-interval.ts";

// Rounds this far apart with none between are two states of the code, and not noise.
const GAP_BETWEEN_PEAKS = 1.5;
const LEAST_SHARE_OF_PEAK = 0.2;

export function medianBytes(rounds: readonly Observation[]): number | null {
  const known = rounds.flatMap(({ bytes }) => bytes ?? []);
  return known.length === 0 ? null : median(known);
}

function peaksOf(times: number[]): [number, number] | undefined {
  const sorted = [...times].sort((a, b) => a - b);
  const fewest = Math.max(2, Math.ceil(LEAST_SHARE_OF_PEAK * sorted.length));
  const gap = sorted.findIndex(
    (ns, index) =>
      index >= fewest && index <= sorted.length - fewest && ns > GAP_BETWEEN_PEAKS * (sorted[index - 1] as number),
  );
  return gap < 0 ? undefined : [median(sorted.slice(0, gap)), median(sorted.slice(gap))];
}

function summarizeTimes(measured: (CellId & { rounds: Observation[] })[], precision: number): TimedCell[] {
  const probed = atAverageSpeed(measured);
  const corrected = withoutDrift(probed.map(({ rounds }) => rounds));
  const intervals = new Map<number, Interval>();
  for (const alike of groupBy([...measured.entries()], ([, { question, strategy, runtime }]) =>
    JSON.stringify([question, strategy, runtime]),
  )) {
    const pooled = pooledIntervals(alike.map(([index]) => corrected[index] as number[]));
    for (const [place, [index]] of alike.entries()) intervals.set(index, pooled[place] as Interval);
  }
  return measured.map(({ rounds, ...id }, index) => {
    const [times, { doubt }] = [corrected[index] as number[], probed[index] as Corrected];
    const { estimate, low, high } = intervals.get(index) as Interval;
    const comparableNs: Interval = { estimate, low: low / doubt, high: high * doubt };
    // This interval keeps the machine's variation in, for whoever compares it with another run.
    const raw = medianInterval(rounds.map(({ ns }) => ns));
    const peaks = peaksOf(times);
    return {
      ...id,
      status: "ok",
      nsPerOp: { estimate, low: Math.min(raw.low, comparableNs.low), high: Math.max(raw.high, comparableNs.high) },
      comparableNs,
      bytesPerOp: medianBytes(rounds),
      converged: rounds.length >= fewestRounds() && percentError(comparableNs) <= precision,
      ...(peaks && { peaks }),
      rounds,
    };
  });
}

/** Takes all the cells of a run at once, since each is a witness to the machine's speed during the others' rounds. */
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
