import { groupBy } from "../results/cells.ts";
import { InputError } from "../results/input-error.ts";
import type { Contender } from "./contenders.ts";
import { onEveryCore } from "./on-every-core.ts";
import type { Session } from "./session.ts";
import { WorkerProcess } from "./worker-process.ts";

/** One worker checks all the cells of a strategy, and a new one takes over after a failure. */
async function verifyInTurn(session: Session, contenders: Contender[]): Promise<void> {
  let worker: WorkerProcess | undefined;
  for (const [index, contender] of contenders.entries()) {
    const { cell } = contender;
    const cells = contenders.slice(index).map(({ program, options }) => ({ program, options }));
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
    contender.failure = reply.failure;
  }
  worker?.stop();
}

/** Compares each cell's answers with the reference, and marks the ones that fail. */
export async function verifyContenders(session: Session, contenders: Contender[]): Promise<void> {
  const unchecked = contenders.filter(({ cell, failure }) => cell.strategy !== undefined && failure === undefined);
  const strategies = groupBy(unchecked, ({ cell, program }) =>
    JSON.stringify([cell.runtime.name, program.refs.strategy]),
  );
  await onEveryCore(strategies, (cells) => verifyInTurn(session, cells));
}
