import { groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import type { Measurement } from "./measurement.ts";
import { onEveryCore } from "./on-every-core.ts";
import type { Session } from "./session.ts";
import { startWorker } from "./start-worker.ts";

/** One worker checks all the cells of a strategy, and a new one takes over after a failure. */
async function verifyInTurn(session: Session, measurements: Measurement[], traces: boolean): Promise<void> {
  for (let left = measurements; left[0] !== undefined; ) {
    const cells = left.map(({ program, options, surveyNs }) => ({ program, options, tracedNs: traces ? surveyNs : 0 }));
    const worker = await startWorker(session, left[0].cell.runtime, left[0].origin, { task: "verify", cells, traces });
    let done = 0;
    for (const measurement of left) {
      const reply = await worker.next<"verified">();
      if (reply.type === "verified") {
        const { type, ...verified } = reply;
        Object.assign(measurement, verified);
      } else if (done > 0 && reply.failure.status === "wrong") {
        // It may be wrong only for what an earlier cell left in a global store, so it gets a process of its own first.
        break;
      } else measurement.failure = reply.failure;
      done++;
      if (measurement.failure) break;
    }
    worker.stop();
    left = left.slice(done);
  }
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
