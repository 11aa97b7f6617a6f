// Plays a recording back through the real scheduler and statistics.

import { linearRegression, mean } from "simple-statistics";
import type { Pair } from "../../gate/changes/pair.ts";
import { judgePair } from "../../gate/deciding/judge-pair.ts";
import { gateGroups } from "../../gate/deciding/time-pairs.ts";
import { needsOfRivals, rivalsOf } from "../../harness/measure.ts";
import type { Measurement } from "../../harness/measurement.ts";
import { toCells } from "../../harness/measurement.ts";
import type { Timing } from "../../harness/protocol.ts";
import type { Group, Schedule } from "../../harness/schedule.ts";
import { runRounds } from "../../harness/schedule.ts";
import { seededRandom } from "../../lookup/random.ts";
import { ratioOf } from "../../results/analysis/ratio.ts";
import { keyOf } from "../../results/cells.ts";
import type { CellId, Comparison, Interval, TimedCell } from "../../results/schema.ts";
import { summarize } from "../../results/statistics/summarize.ts";
import type { Recording } from "./recording.ts";

const PRECISION = 5;
// About what the default run has time for.
const ROUNDS_PER_CELL = 10;
const MOST_GATE_ROUNDS = 100;
const TWIN = "-twin";

function measurementFor({ question, scenario, strategy, runtime, ...size }: CellId): Measurement {
  const cell = {
    ...size,
    question: { name: question },
    scenario: { name: scenario },
    strategy: { name: strategy },
    runtime: { name: runtime },
  };
  return { cell, rounds: [] } as unknown as Measurement;
}

/** Each heat that the scheduler asks for is the next recorded one. A worker takes one unit of time. */
function playBack(
  { heats }: Recording,
  start: number,
  sources: Map<Measurement, { cell: number; factor: number }>,
  groups: Group[],
  schedule: Pick<Schedule, "assess" | "usualSeconds" | "maxTime">,
): Promise<void> {
  let [next, workers] = [start, 0];
  return runRounds(groups, {
    ...schedule,
    heatsAtOnce: 1,
    random: seededRandom(start + 1),
    now: () => workers,
    onProgress: () => {},
    runHeat: async (members) => {
      const heat = heats[next++ % heats.length] as Recording["heats"][number];
      workers += members.length;
      return members.map((member) => {
        const { cell, factor } = sources.get(member) as { cell: number; factor: number };
        const { ns, probeNs } = heat[cell] as Timing;
        return { timing: { ns: ns * factor, probeNs, lookups: 1, bytes: null, steady: true } };
      });
    },
  });
}

const meanSpeed = (rounds: { probeNs?: number }[]): number =>
  mean(rounds.flatMap(({ probeNs }) => (probeNs ? [Math.log(probeNs)] : [])));

/** What the whole recording says of each cell, at any speed of the machine. */
function longRunValues({ cells, heats }: Recording): (speed: number) => number[] {
  const measured = cells.map((id, cell) => ({
    ...id,
    rounds: heats.map((timings, heat) => ({ ...(timings[cell] as Timing), heat, bytes: null })),
  }));
  const [whole, usual] = [summarize(measured, PRECISION), meanSpeed(heats.flat())];
  const slopes = measured.map(
    ({ rounds }) =>
      linearRegression(rounds.flatMap(({ ns, probeNs }) => (probeNs ? [[Math.log(probeNs), Math.log(ns)]] : []))).m,
  );
  return (speed) =>
    whole.map(({ nsPerOp }, cell) => nsPerOp.estimate * Math.exp((slopes[cell] as number) * (speed - usual)));
}

/** Each is 1 or 0 for every interval, but the rounds. */
export type RunTally = Record<"times" | "ratios" | "settled" | "rounds", number[]>;

export async function replayRuns(recording: Recording, stride = 1): Promise<RunTally> {
  const truthAt = longRunValues(recording);
  const tally: RunTally = { times: [], ratios: [], settled: [], rounds: [] };
  const covers = ({ low, high }: Interval, truth: number): number => Number(low <= truth && truth <= high);
  for (let start = 0; start < recording.heats.length; start += stride) {
    const measurements = recording.cells.map(measurementFor);
    await playBack(
      recording,
      start,
      new Map(measurements.map((each, cell) => [each, { cell, factor: 1 }])),
      rivalsOf(measurements),
      {
        assess: (groups) => needsOfRivals(groups, PRECISION),
        usualSeconds: ROUNDS_PER_CELL * measurements.length,
      },
    );
    const cells = [...toCells(measurements, PRECISION).values()] as TimedCell[];
    const truths = truthAt(meanSpeed(cells.flatMap(({ rounds }) => rounds)));
    for (const [index, cell] of cells.entries()) {
      const [rival, truth] = [(index + 1) % cells.length, truths[index] as number];
      tally.times.push(covers(cell.comparableNs, truth));
      tally.ratios.push(covers(ratioOf(cell, cells[rival] as TimedCell), truth / (truths[rival] as number)));
      tally.settled.push(Number(cell.converged));
      tally.rounds.push(cell.rounds.length);
    }
  }
  return tally;
}

/** Gates of one cell. The head is a twin, whose times are multiplied by `factor`, or a planted cell. */
export async function replayGates(
  recording: Recording,
  {
    threshold,
    factor = 1,
    isPlanted = false,
    stride = 1,
  }: { threshold: number; factor?: number; isPlanted?: boolean; stride?: number },
): Promise<{ verdict: Comparison["verdict"]; rounds: number }[]> {
  const { cells, heats } = recording;
  const indexOf = (cell: CellId, strategy: string): number =>
    cells.findIndex((other) => keyOf(other) === keyOf({ ...cell, strategy }));
  const sides = cells.flatMap((cell, index): [number, number][] => {
    if (isPlanted) return cell.strategy === "planted" ? [[index, indexOf(cell, "linear-scan")]] : [];
    const twin = indexOf(cell, cell.strategy + TWIN);
    return twin < 0
      ? []
      : [
          [twin, index],
          [index, twin],
        ];
  });
  const outcomes = [];
  for (const [after, before] of sides) {
    // Without the count of classes, whose floor in milliseconds would hide every small difference.
    const id = { ...(cells[before] as CellId), classCount: undefined };
    for (let start = 0; start < heats.length; start += stride) {
      const [head, base] = [measurementFor(id), measurementFor(id)];
      const pair: Pair = { id, cell: head.cell, head, base, differences: [{ path: "" }] };
      const { groups, assess } = gateGroups([pair], [], { tests: 1, threshold });
      const sources = new Map([
        [head, { cell: after, factor }],
        [base, { cell: before, factor: 1 }],
      ]);
      const time = 2 * Math.min(MOST_GATE_ROUNDS, heats.length);
      await playBack(recording, start, sources, groups, { assess, usualSeconds: time, maxTime: time });
      outcomes.push({ verdict: judgePair(pair, threshold, 1).verdict, rounds: head.rounds.length });
    }
  }
  return outcomes;
}
