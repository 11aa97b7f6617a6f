// Runs the real scheduler on times that a script gives.

import type { Measurement } from "../../harness/benchmark.ts";
import { OWN_RUNTIME } from "../../harness/launching/runtimes.ts";
import type { Timing } from "../../harness/protocol.ts";
import type { Schedule } from "../../harness/timing/schedule.ts";
import { runRounds } from "../../harness/timing/schedule.ts";
import { isStartUp } from "../../results/cells.ts";
import type { CellId } from "../../results/schema.ts";

/** A measurement of nothing, which no worker could prepare. */
export function standIn(id: CellId): Measurement {
  const definition = { adapter: "none", parameters: undefined, subject: { file: id.strategy }, modules: [] };
  const origin = { cwd: ".", imports: [] };
  const benchmark = { id, definition, origin, runtime: OWN_RUNTIME, isStartUp: isStartUp(id), isCalibrated: true };
  return { benchmark, behaviour: {}, rounds: [] };
}

export interface Simulation<Measured extends Measurement>
  extends Pick<Schedule<Measured>, "assess" | "slots" | "random"> {
  /** The budget, in rounds of one benchmark. */
  workers: number;
  timeHeat: (members: Measured[], slot: number) => Pick<Timing, "ns" | "probeNs" | "waited">[];
}

export function simulate<Measured extends Measurement>(
  groups: Measured[][],
  { workers, timeHeat, ...schedule }: Simulation<Measured>,
): Promise<Measured[][]> {
  let spent = 0;
  return runRounds(groups, {
    needsMachine: () => false,
    ...schedule,
    isOutOfTime: (members) => spent >= workers && members.every(({ rounds }) => rounds.length > 0),
    onHeat: () => {},
    runHeat: async (members, slot) => {
      spent += members.length;
      return timeHeat(members, slot).map((timing) => ({
        timing: { ...timing, lookups: 1, bytes: null, steady: true },
      }));
    },
  });
}
