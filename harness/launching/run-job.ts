import type { Origin } from "../../plugins/plugin-ref.ts";
import type { Failure, Job, Message } from "../protocol.ts";
import type { Session } from "../session/session.ts";
import type { Runtime } from "./runtimes.ts";
import { startWorker } from "./start-worker.ts";

type MessageOf<Type extends Message["type"]> = Extract<Message, { type: Type }>;

export interface JobOutcome {
  /** The worker's replies of one type, in order. */
  replies: <Type extends Message["type"]>(type: Type) => MessageOf<Type>[];
  /** Why it did not get to the end. */
  failure?: Failure;
}

export interface JobOptions {
  onReply?: (reply: Message) => void;
  /** In place of the timeout, once the worker has loaded its plugins and replied. */
  patienceSeconds?: number;
}

/** Runs an untimed job in a new worker, to its end or its failure. */
export async function runJob(
  session: Session,
  runtime: Runtime,
  origin: Origin,
  job: Job,
  { onReply, patienceSeconds }: JobOptions = {},
): Promise<JobOutcome> {
  const worker = await startWorker(session, runtime, origin, job);
  const received: Message[] = [];
  const replies: JobOutcome["replies"] = (type) =>
    received.filter((reply): reply is MessageOf<typeof type> => reply.type === type);
  try {
    for (;;) {
      const reply = await worker.next(received.length > 0 ? patienceSeconds : undefined);
      if (reply.type === "done") return { replies };
      if (reply.type === "failed") return { replies, failure: reply.failure };
      received.push(reply);
      onReply?.(reply);
    }
  } finally {
    worker.stop();
  }
}
