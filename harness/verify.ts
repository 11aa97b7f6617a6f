import { groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import type { Measurement } from "./measurement.ts";
import { onEveryCore } from "./on-every-core.ts";
import type { Session } from "./session.ts";
import { WorkerProcess } from "./worker-process.ts";

/** One worker checks all the cells of a strategy, and a new one takes over after a failure. */
async function verifyInTurn(session: Session, measurements: Measurement[], traces: boolean): Promise<void> {
  let worker: WorkerProcess | undefined;
  for (const [index, measurement] of measurements.entries()) {
    const { cell } = measurement;
    const cells = measurements.slice(index).map(({ program, options }) => ({ program, options }));
    worker ??= new WorkerProcess(session, cell.runtime, measurement.origin, { task: "verify", cells, traces });
    const reply = await worker.next<"verified">();
    if (reply.type === "verified") {
      Object.assign(measurement, { trace: reply.trace, digest: reply.digest });
      continue;
    }
    worker.stop();
    worker = undefined;
    measurement.failure = reply.failure;
  }
  worker?.stop();
}

/** Compares each cell's answers with the reference, and marks the ones that fail. */
export async function verifyAnswers(
  session: Session,
  measurements: Measurement[],
  { traces = false } = {},
): Promise<void> {
  const unchecked = measurements.filter(({ cell, failure }) => cell.strategy !== undefined && failure === undefined);
  const strategies = groupBy(unchecked, ({ cell, program, origin }) =>
    JSON.stringify([cell.runtime.name, program.strategy, origin]),
  );
  await onEveryCore(strategies, (cells) => verifyInTurn(session, cells, traces));
}

/** A plugin that breaks the contract is bad input, and not a result. */
export function refuseInvalid(measurements: Measurement[]): void {
  for (const { cell, failure } of measurements) {
    if (failure?.status === "invalid")
      throw new InputError(`${cell[failure.culprit ?? "strategy"]?.label}: ${failure.message}`);
  }
}
