// A task is timed on its own. One that needs what the earlier tasks of its file leave behind has those run first.

import { type VerifyOptions, verify } from "../../harness/inspecting/verify.ts";
import type { Session } from "../../harness/session/session.ts";
import { zip } from "../../input/collections.ts";
import type { TaskFacts } from "../../plugins/shapes.ts";
import { keyOf } from "../../results/cells.ts";
import type { CellMeasurement } from "../cells.ts";

// Beyond what a noisy spell does, and the compiler to a short call. A task that is this much faster has found less to work on.
const FAR_FASTER = { times: 3, ns: 500 };

const isFarFaster = (ns: number, otherNs: number): boolean => FAR_FASTER.times * ns + FAR_FASTER.ns < otherNs;

function mayNeedEarlier({ cell, failure, behaviour }: CellMeasurement): boolean {
  const task = cell.strategy?.task;
  if (task?.ns === undefined || task.isFirst) return false;
  return failure ? failure.status === "error" : isFarFaster(behaviour.callNs ?? task.ns, task.ns);
}

/** The listing's time may be that of code which was not yet compiled. These two were taken in the same way. */
function hasHelped(before: CellMeasurement, after: CellMeasurement): boolean {
  if (before.failure || after.failure) return after.failure === undefined;
  return isFarFaster(before.behaviour.callNs ?? 0, after.behaviour.callNs ?? 0);
}

const taskOf = ({ benchmark }: CellMeasurement): string => keyOf(benchmark.id, "scenario", "classCount", "engine");

/** All cells of a task, on both sides of a gate, make the calls that the first of `askers` for that task has named. */
function afterEarlier(
  measurements: CellMeasurement[],
  askers: CellMeasurement[],
  keysOf: (task: TaskFacts) => string[],
): CellMeasurement[] {
  const tasks = new Map(askers.toReversed().map((each) => [taskOf(each), each.cell.strategy?.task]));
  return measurements.map((measurement) => {
    const { benchmark } = measurement;
    const { subject: own } = benchmark.definition;
    const task = tasks.get(taskOf(measurement));
    if (task === undefined || own === undefined) return measurement;
    const earlierCalls = Object.fromEntries(keysOf(task).map((key) => [key, task.calls[key] ?? 0]));
    const subject = { ...own, script: { ...own.script, earlierCalls } };
    const definition = { ...benchmark.definition, subject, modules: [subject] };
    return { ...measurement, benchmark: { ...benchmark, definition } };
  });
}

/** As `verify`. A task first gets the earlier ones that its code shows it to need, and all of them if that proves too few. */
export async function verifyInOrder(
  session: Session,
  measurements: CellMeasurement[],
  options: VerifyOptions & { isWanted?: (measurement: CellMeasurement) => boolean },
): Promise<CellMeasurement[]> {
  const sharing = measurements.filter(({ cell }) => cell.strategy?.task?.needs?.length);
  const first = await verify(
    session,
    afterEarlier(measurements, sharing, ({ needs = [] }) => needs),
    options,
  );
  const withAll = afterEarlier(measurements, first.filter(mayNeedEarlier), ({ calls }) => Object.keys(calls));
  const needing = withAll.filter((each, index) => each !== measurements[index]);
  const again = new Map(zip(needing, await verify(session, needing, options)));
  const both = zip(first, withAll).map(([before, given]) => ({ before, after: again.get(given) }));
  const helped = new Set(
    both.filter(({ before, after }) => after && hasHelped(before, after)).map(({ before }) => taskOf(before)),
  );
  return both.map(({ before, after }) => (after && helped.has(taskOf(before)) ? after : before));
}
