import { InputError } from "../input/input-error.ts";
import type { Plugin } from "../plugins/shapes.ts";
import type { TraitResult } from "../results/schema.ts";
import { traitKey, worstPerTrait } from "../results/traits.ts";
import { PAGE_NOT_OPENED } from "./browser/page-failures.ts";
import { onEveryCore } from "./on-every-core.ts";
import type { QuestionSelection } from "./plan.ts";
import type { Failure } from "./protocol.ts";
import type { Runtime } from "./runtimes.ts";
import { isBrowser } from "./runtimes.ts";
import type { Session } from "./session.ts";
import { startWorker } from "./start-worker.ts";
import type { WorkerHandle } from "./worker-handle.ts";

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
  let worker: WorkerHandle | undefined;
  let timeouts = 0;
  const died = (input: string, { status, message }: Failure): TraitResult["failure"] => {
    if (status === "invalid") throw new InputError(`${strategy.label}: ${message}`);
    // None of its code has run, so this says nothing of the strategy.
    if (message === PAGE_NOT_OPENED)
      throw new InputError(
        `${runtime.name} could not open a page to check ${strategy.label}. Free some memory, and try again.`,
      );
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
      worker ??= await startWorker(session, runtime, strategy.origin, { task: "traits", program, traits });
      const reply = await worker.next<"trait">();
      const reason =
        reply.type === "trait"
          ? reply.unsupported
          : reply.failure.status === "unsupported"
            ? reply.failure.message
            : undefined;
      failure = reply.type === "trait" ? reply.failure : died(trait.summary, reply.failure);
      if (reason !== undefined) {
        results.push({
          question: question.name,
          strategy: strategy.name,
          trait: trait.name,
          status: "unsupported",
          reason,
        });
        continue;
      }
    }
    const status = failure === undefined ? "pass" : strategy.limits.includes(trait.name) ? "limit" : "fail";
    results.push({ question: question.name, strategy: strategy.name, trait: trait.name, status, failure });
  }
  worker?.stop();
  return results;
}

/** Joins the results of several runtimes. A failure names its runtime if another passed. */
export function acrossRuntimes(tries: { runtime: Runtime; traits: TraitResult[] }[]): TraitResult[] {
  const passed = new Set(tries.flatMap(({ traits }) => traits.filter(({ status }) => status === "pass").map(traitKey)));
  return worstPerTrait(
    tries.flatMap(({ runtime, traits }) =>
      traits.map((result) =>
        result.failure && passed.has(traitKey(result))
          ? { ...result, failure: { ...result.failure, actual: `${result.failure.actual} (on ${runtime.name})` } }
          : result,
      ),
    ),
  );
}

/** Tries every strategy on every trait of its question, without timing. Each runtime may load other code, so all try. */
export async function checkTraits(
  session: Session,
  runtimes: Runtime[],
  questions: Pick<QuestionSelection, "question" | "strategies">[],
): Promise<TraitResult[]> {
  const tries = questions.flatMap(({ question, strategies }) =>
    strategies.flatMap((strategy) =>
      runtimes
        .filter((runtime) => isBrowser(runtime) || !(question.needsBrowser || strategy.needsBrowser))
        .map((runtime) => ({ runtime, question, strategy })),
    ),
  );
  return acrossRuntimes(
    await onEveryCore(tries, async ({ runtime, ...subject }) => ({
      runtime,
      traits: await checkStrategy(session, runtime, subject),
    })),
  );
}
