import { median } from "simple-statistics";
import { groupBy, zip } from "../../input/collections.ts";
import { isStartUp, type Part, roundsOfPart } from "../cells.ts";
import type { CellId, Observation, TimedCell } from "../schema.ts";
import { MINIMUM_ROUNDS, peaksOf, percentError } from "./interval.ts";
import { allowingFor, CROWDED_EXCESS, quietProbeOf, wasCrowded } from "./machine-speed.ts";
import { type Fitted, fit } from "./model.ts";
import { withoutProbeBias } from "./probe-bias.ts";

type Timed = CellId & { rounds: Observation[] };

// Two speeds that are this far apart get a warning.
const GAP_BETWEEN_PEAKS = Math.log(1.5);

/** A start-up is one shot in each process, and has no quiet moment to pick. */
export function startUpPrecision(precision: number): number {
  return 2 * precision;
}

export function hasTrueInterval({ rounds, pooled }: { rounds: readonly Observation[]; pooled?: boolean }): boolean {
  return pooled === true || rounds.length >= MINIMUM_ROUNDS;
}

export function medianBytes(rounds: readonly Observation[]): number | null {
  const known = rounds.flatMap(({ bytes }) => bytes ?? []);
  return known.length === 0 ? null : median(known);
}

function cellOf({ rounds, ...id }: Timed, { interval, logs, isPooled }: Fitted, precision: number): TimedCell {
  const peaks = peaksOf(logs, GAP_BETWEEN_PEAKS)?.map(Math.exp) as TimedCell["peaks"];
  const wanted = isStartUp(id) ? startUpPrecision(precision) : precision;
  return {
    ...id,
    status: "ok",
    nsPerOp: interval,
    comparableNs: interval,
    bytesPerOp: medianBytes(rounds),
    ...(isPooled && { pooled: true }),
    converged: hasTrueInterval({ rounds, pooled: isPooled }) && percentError(interval) <= wanted,
    ...(peaks && { peaks }),
    rounds,
  };
}

/** The start-ups with one of their other figures as their time. */
function partsOf(startUps: Timed[], part: Part): (Timed & { whole: Timed })[] {
  return startUps
    .filter(({ rounds }) => rounds[0]?.[part])
    .map((whole) => ({ ...whole, rounds: roundsOfPart(whole.rounds, part), whole }));
}

function summarizeRuntime(measured: Timed[], precision: number): Map<Timed, TimedCell> {
  const warm = measured.filter((each) => !isStartUp(each));
  const startUps = measured.filter(isStartUp);
  const imports = partsOf(startUps, "importNs");
  const later = partsOf(startUps, "laterNs");
  const unbiased = withoutProbeBias(warm);
  const warmProbe = quietProbeOf([...unbiased, ...later]);
  const startUpProbe = quietProbeOf([...startUps, ...imports]);

  const ofWarm = fit(unbiased, warmProbe);
  const fitted = [
    ...zip(
      warm,
      unbiased.map((each) => ofWarm.get(each) as Fitted),
    ),
    ...fit(startUps, startUpProbe),
  ];
  const cells = new Map(fitted.map(([each, time]) => [each, cellOf(each, time, precision)]));
  const addPart = (part: Part, times: Map<{ whole: Timed }, Fitted>): void => {
    for (const [{ whole }, { interval }] of times) {
      const cell = cells.get(whole);
      if (cell) cell[part] = interval;
    }
  };
  addPart("importNs", fit(imports, startUpProbe));
  addPart("laterNs", fit(later, warmProbe));

  // All of a run's cells read high together, so `comparableNs` stays as it is.
  if (wasCrowded(measured)) {
    for (const cell of cells.values())
      cell.nsPerOp = allowingFor(isStartUp(cell) ? CROWDED_EXCESS.startUp : CROWDED_EXCESS.warm, cell.nsPerOp);
  }
  return cells;
}

/** Takes all the cells of a run at once, since together they tell the machine's quiet speed. */
export function summarize(measured: Timed[], precision: number): TimedCell[] {
  const cells = new Map(
    groupBy(measured, ({ runtime }) => runtime).flatMap((each) => [...summarizeRuntime(each, precision)]),
  );
  return measured.map((each) => cells.get(each) as TimedCell);
}
