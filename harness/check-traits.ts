import { InputError } from "../input/input-error.ts";
import type { Plugin } from "../plugins/shapes.ts";
import type { TraitResult } from "../results/schema.ts";
import { onEveryCore } from "./on-every-core.ts";
import type { QuestionSelection } from "./plan.ts";
import type { Failure } from "./protocol.ts";
import type { Runtime } from "./runtimes.ts";
import type { Session } from "./session.ts";
import { WorkerProcess } from "./worker-process.ts";

// A strategy that hangs on everything would otherwise cost a timeout per trait.
const MOST_TIMEOUTS = 2;

interface Subject {
  question: Plugin<"question">;
  strategy: Plugin<"strategy">;
}

async function checkStrategy(
  session: Session,
  runtime: Runtime,
  { question, strategy }: Subject,
): Promise<TraitResult[]> {
  const program = { question: question.ref, strategy: strategy.ref };
  const results: TraitResult[] = [];
  let worker: WorkerProcess | undefined;
  let timeouts = 0;
  const died = (input: string, { status, message }: Failure): TraitResult["failure"] => {
    if (status === "invalid") throw new InputError(`${strategy.label}: ${message}`);
    if (status === "timeout") timeouts++;
    worker?.stop();
    worker = undefined;
    return { input, expected: "an answer", actual: message };
  };
  for (const [index, trait] of question.traits.entries()) {
    let failure: TraitResult["failure"] = {
      input: trait.summary,
      expected: "an answer",
      actual: "not tried, after it hung twice",
    };
    if (timeouts < MOST_TIMEOUTS) {
      const traits = question.traits.slice(index).map(({ name }) => name);
      worker ??= new WorkerProcess(session, runtime, strategy.origin, { task: "traits", program, traits });
      const reply = await worker.next<"trait">();
      failure = reply.type === "trait" ? reply.failure : died(trait.summary, reply.failure);
    }
    const status = failure === undefined ? "pass" : strategy.limits.includes(trait.name) ? "limit" : "fail";
    results.push({ question: question.name, strategy: strategy.name, trait: trait.name, status, failure });
  }
  worker?.stop();
  return results;
}

/** Tries every strategy on every trait of its question, without timing. */
export async function checkTraits(
  session: Session,
  runtime: Runtime,
  questions: Pick<QuestionSelection, "question" | "strategies">[],
): Promise<TraitResult[]> {
  const pairs = questions.flatMap(({ question, strategies }) => strategies.map((strategy) => ({ question, strategy })));
  return (await onEveryCore(pairs, (subject) => checkStrategy(session, runtime, subject))).flat();
}
