import { groupBy } from "../results/cells.ts";
import { InputError } from "../results/input-error.ts";
import type { Contender } from "./contenders.ts";
import { onEveryCore } from "./on-every-core.ts";
import type { Session } from "./session.ts";
import { WorkerProcess } from "./worker-process.ts";

/** One worker checks all the depths of a program, and a new one takes over after a failure. */
async function verifyDepths(session: Session, contenders: Contender[]): Promise<void> {
  let worker: WorkerProcess | undefined;
  for (const [index, contender] of contenders.entries()) {
    const { cell, program } = contender;
    const workloads = contenders.slice(index).map(({ options }) => options);
    worker ??= new WorkerProcess(session, cell.runtime, { task: "verify", program, workloads });
    const reply = await worker.next<"verified">();
    if (reply.type === "verified") continue;
    worker.stop();
    worker = undefined;
    const { status, message } = reply.failure;
    if (status === "invalid") {
      const culprit = message.startsWith("the scenario") ? cell.scenario : cell.strategy;
      throw new InputError(`${culprit?.label}: ${message}`);
    }
    contender.failure = reply.failure;
  }
  worker?.stop();
}

/** Compares each cell's answers with the reference, and marks the ones that fail. */
export async function verifyContenders(session: Session, contenders: Contender[]): Promise<void> {
  const unchecked = contenders.filter(({ cell, failure }) => cell.strategy !== undefined && failure === undefined);
  const programs = groupBy(unchecked, ({ cell, program }) => `${cell.runtime.name} ${program.bundle}`);
  await onEveryCore(programs, (depths) => verifyDepths(session, depths));
}
