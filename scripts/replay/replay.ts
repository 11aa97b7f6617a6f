// Plays a recording back through the real scheduler and statistics.

import { mean } from "simple-statistics";
import type { CellMeasurement } from "../../adapters/cells.ts";
import type { PlannedCell } from "../../adapters/planning/plan.ts";
import { needsOfRivals, rivalsOf } from "../../adapters/rivals.ts";
import { DEFAULTS } from "../../commands/options/declarations.ts";
import type { Pair } from "../../gate/changes/pair.ts";
import { judgePair } from "../../gate/deciding/judge-pair.ts";
import { gateGroups } from "../../gate/deciding/time-pairs.ts";
import type { Measurement } from "../../harness/benchmark.ts";
import { toCells } from "../../harness/timing/measure.ts";
import { seededRandom } from "../../lookup/random.ts";
import { ratioOf } from "../../results/analysis/ratio.ts";
import { isStartUp, keyOf } from "../../results/cells.ts";
import type { CellId, Comparison, Interval, TimedCell } from "../../results/schema.ts";
import { withoutOutliers } from "../../results/statistics/interval.ts";
import { quietProbeOf, wasCrowded } from "../../results/statistics/machine-speed.ts";
import type { Simulation } from "../calibrate/simulate.ts";
import { simulate, standIn } from "../calibrate/simulate.ts";
import type { RecordedGroup, RecordedRound, Recording } from "./recording.ts";

const PRECISION = 5;
// About what the default run has time for.
const ROUNDS_PER_CELL = 6.5;
// A round whose probe was this near the quiet one's says what a cell costs, with no model's help.
const QUIET_WITHIN = 1.15;

interface Source {
  group: RecordedGroup;
  /** In the group. */
  place: number;
  factor: number;
}

type Replayed = Measurement & Source;

/** Each heat that the scheduler asks for is the group's next recorded one. */
async function playBack<Measured extends Replayed>(
  start: number,
  groups: Measured[][],
  simulation: Pick<Simulation<Measured>, "assess" | "workers">,
): Promise<Measured[]> {
  const played = new Map<RecordedGroup, number>();
  const timeHeat: Simulation<Measured>["timeHeat"] = (members) => {
    const { group } = members[0] as Measured;
    const next = played.get(group) ?? start;
    played.set(group, next + 1);
    const heat = group.heats[next % group.heats.length] as RecordedRound[];
    return members.map(({ place, factor }) => {
      const { ns, probeNs, waited } = heat[place] as RecordedRound;
      return { ns: ns * factor, probeNs, waited };
    });
  };
  return (await simulate(groups, { ...simulation, timeHeat, slots: 1, random: seededRandom(start + 1) })).flat();
}

const rivalsIn = ({ groups }: Recording): RecordedGroup[] => groups.filter(({ kind }) => kind === "rivals");

/** Each cell's time over the probe's, from the quiet rounds of all these recordings. A cell that has none has no value. */
function longRunValues(recordings: Recording[]): Map<string, number | undefined> {
  const rounds = new Map<string, { id: CellId; all: RecordedRound[] }>();
  for (const { cells, heats } of recordings.flatMap(rivalsIn)) {
    for (const [index, id] of cells.entries()) {
      const earlier = rounds.get(keyOf(id))?.all ?? [];
      rounds.set(keyOf(id), { id, all: [...earlier, ...heats.map((heat) => heat[index] as RecordedRound)] });
    }
  }
  const quietProbes = [false, true].map((wanted) =>
    quietProbeOf([...rounds.values()].flatMap(({ id, all }) => (isStartUp(id) === wanted ? [{ rounds: all }] : []))),
  );
  const perProbeOf = ({ id, all }: { id: CellId; all: RecordedRound[] }): number | undefined => {
    const limit = QUIET_WITHIN * (quietProbes[Number(isStartUp(id))] as number);
    const logs = all.flatMap(({ ns, probeNs }) => (probeNs && probeNs <= limit ? [Math.log(ns / probeNs)] : []));
    return logs.length === 0 ? undefined : Math.exp(mean([...withoutOutliers(logs, (log) => log)]));
  };
  return new Map([...rounds].map(([key, cell]) => [key, perProbeOf(cell)]));
}

/** Each is 1 or 0 for every interval, but the rounds. */
export type RunTally = Record<"times" | "ratios" | "settled" | "startUpsSettled" | "rounds", number[]>;

const isCrowded = (recording: Recording): boolean =>
  wasCrowded(rivalsIn(recording).map(({ heats }) => ({ rounds: heats.flat() })));

/** The others among `all` that had the machine to themselves tell the long-run values. Without any, the recording itself does. */
export async function replayRuns(recording: Recording, all: Recording[], stride = 1): Promise<RunTally> {
  // A value that the replayed rounds have helped to make would be too easy to cover.
  const others = all.filter((other) => other !== recording && other.version === recording.version && !isCrowded(other));
  const perProbe = longRunValues(others.length > 0 ? others : [recording]);
  const groups = rivalsIn(recording);
  const tally: RunTally = { times: [], ratios: [], settled: [], startUpsSettled: [], rounds: [] };
  const covers = ({ low, high }: Interval, truth: number): number => Number(low <= truth && truth <= high);
  for (let start = 0; start < (groups[0] as RecordedGroup).heats.length; start += stride) {
    const untimed = groups.flatMap((group) =>
      group.cells.map((id, place) => ({ ...standIn(id), group, place, factor: 1 })),
    );
    const measurements = await playBack(start, rivalsOf(untimed), {
      assess: (rivals) => needsOfRivals(rivals, PRECISION),
      workers: ROUNDS_PER_CELL * untimed.length,
    });
    const timed = [...toCells(measurements, PRECISION).values()] as TimedCell[];
    for (const cells of [timed.filter((cell) => !isStartUp(cell)), timed.filter(isStartUp)]) {
      const truthOf = (cell: TimedCell): number =>
        (perProbe.get(keyOf(cell)) as number) * (quietProbeOf(cells) as number);
      const known = cells.filter((cell) => perProbe.get(keyOf(cell)) !== undefined);
      for (const [index, cell] of known.entries()) {
        const rival = known[(index + 1) % known.length] as TimedCell;
        tally.times.push(covers(cell.nsPerOp, truthOf(cell)));
        tally.ratios.push(covers(ratioOf(cell, rival), truthOf(cell) / truthOf(rival)));
      }
      for (const cell of cells) {
        tally[isStartUp(cell) ? "startUpsSettled" : "settled"].push(Number(cell.converged));
        tally.rounds.push(cell.rounds.length);
      }
    }
  }
  return tally;
}

export interface GateReplay {
  kind: "twins" | "planted";
  threshold: number;
  /** The head's times are multiplied by it. */
  factor?: number;
  stride?: number;
}

/** Gates of one cell. No recorded heat is played twice in one of them. */
export async function replayGates(
  { groups: recorded }: Recording,
  { kind, threshold, factor = 1, stride = 1 }: GateReplay,
): Promise<{ verdict: Comparison["verdict"]; rounds: number }[]> {
  const outcomes = [];
  for (const group of recorded.filter((each) => each.kind === kind)) {
    const id = group.cells[1] as CellId;
    for (const headCell of kind === "twins" ? [0, 1] : [0]) {
      for (let start = 0; start < group.heats.length; start += stride) {
        // Nothing here looks at the planned cell.
        const side = (place: number, times: number): Replayed & CellMeasurement => ({
          ...standIn(id),
          cell: {} as PlannedCell,
          group,
          place,
          factor: times,
        });
        const sides = [side(headCell, factor), side(1 - headCell, 1)];
        const pair: Pair = { id, cell: {} as PlannedCell, head: sides[0], base: sides[1], differences: [{ path: "" }] };
        const { assess } = gateGroups([pair], [], { tests: 1, threshold, memoryThreshold: DEFAULTS.memoryThreshold });
        const [head, base] = await playBack(start, [sides], { assess, workers: 2 * group.heats.length });
        const { verdict } = judgePair({ ...pair, head, base }, threshold, 1);
        outcomes.push({ verdict, rounds: head?.rounds.length ?? 0 });
      }
    }
  }
  return outcomes;
}
