// A task is timed on its own. One that needs what the earlier tasks of its file leave behind has those run first.

import { type VerifyOptions, verify } from "../../harness/inspecting/verify.ts";
import type { Session } from "../../harness/session/session.ts";
import { zip } from "../../input/collections.ts";
import { keyOf } from "../../results/cells.ts";
import type { CellMeasurement } from "../cells.ts";

// Beyond what a noisy spell does. A task that is this much faster on its own has found less to work on.
const FASTER_ALONE = 3;

function needsEarlier({ cell, failure, behaviour }: CellMeasurement): boolean {
  const task = cell.strategy?.task;
  if (task?.ns === undefined || task.isFirst) return false;
  return failure ? failure.status === "error" : FASTER_ALONE * (behaviour.callNs ?? task.ns) < task.ns;
}

function afterEarlier(measurement: CellMeasurement, earlierCalls: Record<string, number>): CellMeasurement {
  const { benchmark } = measurement;
  const [own] = benchmark.definition.modules;
  const subject = own && { ...own, script: { ...own.script, earlierCalls } };
  const definition = { ...benchmark.definition, subject, modules: subject ? [subject] : [] };
  return { ...measurement, benchmark: { ...benchmark, definition } };
}

/** As `verify`. All cells of a task are treated alike, on both sides of a gate too. */
export async function verifyInOrder(
  session: Session,
  measurements: CellMeasurement[],
  options: VerifyOptions & { isWanted?: (measurement: CellMeasurement) => boolean },
): Promise<CellMeasurement[]> {
  const taskOf = ({ benchmark }: CellMeasurement): string => keyOf(benchmark.id, "scenario", "classCount", "engine");
  const alone = await verify(session, measurements, options);
  const callsFor = new Map(alone.filter(needsEarlier).map((each) => [taskOf(each), each.cell.strategy?.task?.calls]));
  const needing = measurements.filter((each) => callsFor.has(taskOf(each)));
  const following = needing.map((each) => afterEarlier(each, callsFor.get(taskOf(each)) ?? {}));
  const again = new Map(zip(needing, await verify(session, following, options)));
  return zip(measurements, alone).map(([given, verified]) => again.get(given) ?? verified);
}
