// One strategy on one runtime, and how a job about it is run.
import { InputError } from "../../input/input-error.ts";
import type { Plugin } from "../../plugins/shapes.ts";
import { type JobOptions, type JobOutcome, runJob } from "../launching/run-job.ts";
import type { Runtime } from "../launching/runtimes.ts";
import type { Accident, CheckTask, Failure, Fault, FaultKind } from "../protocol.ts";
import type { Session } from "../session/session.ts";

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
  options?: JobOptions,
): Promise<JobOutcome> {
  const job = { ...task, sought, program: { question: question.ref, strategy: strategy.ref } };
  const outcome = await runJob(session, runtime, strategy.origin, job, options);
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
