// One strategy on one runtime, and how a job about it is run.

import { type JobOptions, type JobOutcome, runJob } from "../../../harness/launching/run-job.ts";
import type { Runtime } from "../../../harness/launching/runtimes.ts";
import type { Failure } from "../../../harness/protocol.ts";
import type { Session } from "../../../harness/session/session.ts";
import { InputError } from "../../../input/input-error.ts";
import type { Plugin } from "../../../plugins/shapes.ts";
import type { Accident, CheckJob, CheckReply, CheckTask, Fault, FaultKind } from "../protocol.ts";

export interface Subject {
  session: Session;
  runtime: Runtime;
  question: Plugin<"question">;
  strategy: Plugin<"strategy">;
}

/** A failure that says nothing of the strategy's answers is thrown as bad input. */
export async function runCheckJob(
  { session, runtime, question, strategy }: Subject,
  task: CheckTask,
  sought: Accident[],
  options?: JobOptions<CheckReply>,
): Promise<JobOutcome<CheckReply>> {
  const modules = [[question.ref, strategy.ref, ...(task.task === "replay" ? [task.saved] : [])]];
  const job: CheckJob = { ...task, sought, modules, program: { question: question.ref, strategy: strategy.ref } };
  const outcome = await runJob<CheckReply>(session, { runtime, origin: strategy.origin }, job, options);
  if (outcome.failure?.status === "invalid") {
    const { culprit, message } = outcome.failure;
    // The command names a saved file itself.
    throw new InputError(
      task.task === "replay" ? message : `${(culprit === "question" ? question : strategy).label}: ${message}`,
    );
  }
  if (outcome.failure?.page === "not opened") {
    throw new InputError(
      `${runtime.name} could not open a page to check ${strategy.label}. Free some memory, and try again.`,
    );
  }
  return outcome;
}

export function faultOfDeath({ status, message }: Failure, input: string): Fault {
  return { kind: status === "timeout" ? "hang" : "crash", input, expected: "an answer", actual: message };
}

export const ACCIDENTS: Accident[] = ["printing", "rejection"];

export function isAccident(kind: FaultKind): kind is Accident {
  return ACCIDENTS.some((accident) => accident === kind);
}
