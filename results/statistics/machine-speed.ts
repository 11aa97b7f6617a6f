// Corrects each round for the speed that its worker's probe saw, which is evidence apart from the cell's own result.
import { mean, median, quantile } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import type { CellId, Observation } from "../schema.ts";

/** When the probe slows by 1%, a typical lookup slows by this many percent. Lookups range from about 0.3 to 1.1. */
export const USUAL_SENSITIVITY = 0.9;
// How much the usual value counts for, against the squared log speeds of a strategy's own rounds.
const WEIGHT_OF_USUAL = 0.1;
// How far off a sensitivity may be: the usual one, and one that is well measured on a strategy's other depths.
const [DOUBT_OF_USUAL, LEAST_DOUBT] = [0.4, 0.04];

const STRAY_BEYOND = Math.log(1.5);

type Measured = CellId & { rounds: readonly Observation[] };

export interface Corrected {
  /** At the run's average speed. */
  rounds: Observation[];
  /** The factor by which they may all be off, where the cell's rounds met an unusual speed. */
  doubt: number;
}

interface Point {
  /** Logs: the probe's time against the run's average, and the lookup's time. */
  slowness: number;
  time: number;
}

/** The sums that a least-squares slope within one cell takes. */
function sumsOf(points: Point[]): { spread: number; together: number } {
  if (points.length < 2) return { spread: 0, together: 0 };
  const [slowness, time] = [mean(points.map((point) => point.slowness)), mean(points.map((point) => point.time))];
  return {
    spread: points.reduce((sum, point) => sum + (point.slowness - slowness) ** 2, 0),
    together: points.reduce((sum, point) => sum + (point.slowness - slowness) * (point.time - time), 0),
  };
}

/** A process that was far off for a reason of its own would tilt the slope. */
function withoutStrays(points: Point[]): Point[] {
  const levelOf = ({ slowness, time }: Point): number => time - USUAL_SENSITIVITY * slowness;
  const middle = median(points.map(levelOf));
  return points.filter((point) => Math.abs(levelOf(point) - middle) <= STRAY_BEYOND);
}

function logProbes(cells: readonly Measured[]): number[] {
  return cells.flatMap(({ rounds }) =>
    rounds.flatMap(({ probeNs }) => (probeNs === undefined ? [] : [Math.log(probeNs)])),
  );
}

/** `cells` are one strategy's on one scenario, which share a sensitivity. */
function correctTogether(cells: Measured[], average: number): Corrected[] {
  const points = cells.map(({ rounds }) =>
    rounds.map(({ ns, probeNs }) => ({
      slowness: probeNs === undefined ? 0 : Math.log(probeNs) - average,
      time: Math.log(ns),
    })),
  );
  const fitted = points.map(withoutStrays);
  const sums = fitted.map(sumsOf);
  const spread = sums.reduce((sum, each) => sum + each.spread, WEIGHT_OF_USUAL);
  const together = sums.reduce((sum, each) => sum + each.together, WEIGHT_OF_USUAL * USUAL_SENSITIVITY);
  return cells.map(({ rounds }, cell) => {
    const [own, all] = [points[cell] as Point[], sums[cell] as (typeof sums)[number]];
    const corrected = rounds.map((round, index) => {
      // Fitted without the round itself, or the fit would hide that round's noise.
      const others = sumsOf((fitted[cell] as Point[]).filter((other) => other !== own[index]));
      const sensitivity = (together - all.together + others.together) / (spread - all.spread + others.spread);
      return { ...round, ns: round.ns * Math.exp(-Math.max(0, sensitivity) * (own[index] as Point).slowness) };
    });
    const offset = Math.abs(mean(own.map(({ slowness }) => slowness)));
    return { rounds: corrected, doubt: Math.exp(offset * (LEAST_DOUBT + (DOUBT_OF_USUAL * WEIGHT_OF_USUAL) / spread)) };
  });
}

/** Every cell must have a round. */
export function atAverageSpeed(cells: readonly Measured[]): Corrected[] {
  const corrected = new Map<Measured, Corrected>();
  // The probe's own cost differs from one runtime to the next.
  for (const ofRuntime of groupBy(cells, ({ runtime }) => runtime)) {
    const probes = logProbes(ofRuntime);
    for (const alike of groupBy(ofRuntime, ({ question, scenario, strategy }) =>
      JSON.stringify([question, scenario, strategy]),
    )) {
      for (const [index, each] of correctTogether(alike, probes.length === 0 ? 0 : mean(probes)).entries())
        corrected.set(alike[index] as Measured, each);
    }
  }
  return cells.map((cell) => corrected.get(cell) as Corrected);
}

/** How many times as slow the machine was in its slowest twentieth of the run as in its fastest, if that is known. */
export function speedVariation(cells: readonly Measured[]): number | undefined {
  const spans = groupBy(cells, ({ runtime }) => runtime)
    .map(logProbes)
    .filter((probes) => probes.length > 1)
    .map((probes) => Math.exp(quantile(probes, 0.95) - quantile(probes, 0.05)));
  return spans.length === 0 ? undefined : Math.max(...spans);
}
