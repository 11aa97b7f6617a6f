// Starts a worker, wherever its runtime has them, and runs an untimed job in it.

import type { Origin } from "../../plugins/plugin-ref.ts";
import type { Failure, Job, Message } from "../protocol.ts";
import type { Session } from "../session/session.ts";
import { isBrowser, type Runtime } from "./runtimes.ts";
import type { WorkerHandle } from "./worker-handle.ts";
import { type Placement, WorkerProcess } from "./worker-process.ts";

/** Where a job runs. */
export interface Place {
  runtime: Runtime;
  origin: Origin;
}

export async function startWorker(
  session: Session,
  { runtime, origin }: Place,
  job: Job,
  placement: Placement,
): Promise<WorkerHandle> {
  if (!isBrowser(runtime)) return new WorkerProcess(session, runtime, origin, job, placement);
  // Only now, so that those who use no browser never load its driver.
  const { WorkerPage } = await import("./browser/worker-page.ts");
  return new WorkerPage(session, runtime, origin, job);
}

export interface JobOutcome<Reply extends { type: string } = Message> {
  /** The worker's replies of one type, in order. */
  replies: <Type extends Reply["type"]>(type: Type) => Extract<Reply, { type: Type }>[];
  /** Why it did not get to the end. */
  failure?: Failure;
}

export interface JobOptions<Reply = Message> extends Placement {
  onReply?: (reply: Reply) => void;
  /** In place of the timeout, once the worker has loaded its plugins and replied. */
  patienceSeconds?: number;
  /** The whole job fails after this long, even if its worker shows signs of life. */
  mostSeconds?: number;
}

/** Runs it in a new worker, to its end or its failure. A task of an adapter's has replies of its own. */
export async function runJob<Reply extends { type: string } = Message>(
  session: Session,
  place: Place,
  job: Job,
  { onReply, patienceSeconds, mostSeconds, ...placement }: JobOptions<Reply> = {},
): Promise<JobOutcome<Reply>> {
  const received: Reply[] = [];
  const receive = (message: { type: string }): void => {
    received.push(message as Reply);
    onReply?.(message as Reply);
  };
  const replies: JobOutcome<Reply>["replies"] = (type) =>
    received.filter((reply): reply is Extract<Reply, { type: typeof type }> => reply.type === type);
  const standingIn = session.standIn?.(job, receive);
  if (standingIn) return { replies, failure: await standingIn };

  const worker = await startWorker(session, place, job, placement);
  const giveUp = (): void => worker.fail("timeout", `it was not done in ${mostSeconds} s`);
  const limit = mostSeconds === undefined ? undefined : setTimeout(giveUp, 1000 * mostSeconds);
  try {
    for (;;) {
      const message = await worker.next(received.length > 0 ? patienceSeconds : undefined);
      if (message.type === "done") return { replies };
      if (message.type === "failed") return { replies, failure: message.failure };
      receive(message);
    }
  } finally {
    clearTimeout(limit);
    worker.stop();
  }
}
