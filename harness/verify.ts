import { groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import type { Measurement } from "./measurement.ts";
import { onEveryCore } from "./on-every-core.ts";
import type { Session } from "./session.ts";
import { WorkerProcess } from "./worker-process.ts";

/** One worker checks all the cells of a strategy, and a new one takes over after a failure. */
async function verifyInTurn(session: Session, measurements: Measurement[]): Promise<void> {
  let worker: WorkerProcess | undefined;
  for (const [index, measurement] of measurements.entries()) {
    const { cell } = measurement;
    const cells = measurements.slice(index).map(({ program, options }) => ({ program, options }));
    worker ??= new WorkerProcess(session, cell.runtime, { task: "verify", cells });
    const reply = await worker.next<"verified">();
    if (reply.type === "verified") continue;
    worker.stop();
    worker = undefined;
    const { status, message } = reply.failure;
    if (status === "invalid") {
      const culprit = message.startsWith("the scenario") ? cell.scenario : cell.strategy;
      throw new InputError(`${culprit?.label}: ${message}`);
    }
    measurement.failure = reply.failure;
  }
  worker?.stop();
}

/** Compares each cell's answers with the reference, and marks the ones that fail. */
export async function verifyAnswers(session: Session, measurements: Measurement[]): Promise<void> {
  const unchecked = measurements.filter(({ cell, failure }) => cell.strategy !== undefined && failure === undefined);
  const strategies = groupBy(unchecked, ({ cell, program }) =>
    JSON.stringify([cell.runtime.name, program.refs.strategy]),
  );
  await onEveryCore(strategies, (cells) => verifyInTurn(session, cells));
}
