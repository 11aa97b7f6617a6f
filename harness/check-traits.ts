import { InputError } from "../input/input-error.ts";
import type { TraitWords } from "../lookup/programs/recipe.ts";
import { PLAIN } from "../lookup/programs/traits.ts";
import type { Plugin } from "../plugins/shapes.ts";
import type { TraitResult } from "../results/schema.ts";
import { traitKey, worstPerTrait } from "../results/traits.ts";
import { importLines } from "./import-lines.ts";
import { onEveryCore } from "./on-every-core.ts";
import type { QuestionSelection } from "./plan.ts";
import type { Failure, TraitsJob, TraitVerdict } from "./protocol.ts";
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

/** How hard to search. */
export type Effort = Pick<TraitsJob, "programs" | "seed">;

/** A worker that died says no more than which trait it had come to. */
function verdictOnDeath(
  runtime: Runtime,
  { strategy }: Subject,
  trait: TraitWords,
  { status, message, page }: Failure,
): TraitVerdict {
  if (status === "invalid") throw new InputError(`${strategy.label}: ${message}`);
  // None of its code has run, so this says nothing of the strategy.
  if (page === "not opened")
    throw new InputError(
      `${runtime.name} could not open a page to check ${strategy.label}. Free some memory, and try again.`,
    );
  if (status === "unsupported") return { trait: trait.name, unsupported: message };
  return { trait: trait.name, failure: { input: trait.summary, expected: "an answer", actual: message } };
}

async function checkStrategy(
  session: Session,
  runtime: Runtime,
  subject: Subject,
  effort: Effort,
): Promise<TraitResult[]> {
  const { question, strategy } = subject;
  const program = { question: question.ref, strategy: strategy.ref };
  const verdicts = new Map<string, TraitVerdict>();
  const untried = (): TraitWords[] => question.traits.filter(({ name }) => !verdicts.has(name));
  const isWrong = (): boolean => question.programs !== undefined && verdicts.get(PLAIN)?.failure !== undefined;
  let worker: WorkerHandle | undefined;
  for (let timeouts = 0; untried().length > 0 && !isWrong() && timeouts < MOST_TIMEOUTS; ) {
    const passed = [...verdicts.values()].filter(
      ({ trait, failure, unsupported }) => !failure && !unsupported && !strategy.limits.includes(trait),
    );
    const job = {
      ...effort,
      program,
      traits: untried().map(({ name }) => name),
      passed: passed.map(({ trait }) => trait),
    };
    worker ??= await startWorker(session, runtime, strategy.origin, { task: "traits", ...job });
    const reply = await worker.next<"trait">();
    const verdict =
      reply.type === "trait" ? reply : verdictOnDeath(runtime, subject, untried()[0] as TraitWords, reply.failure);
    verdicts.set(verdict.trait, verdict);
    if (reply.type === "trait") continue;
    if (reply.failure.status === "timeout") timeouts++;
    worker.stop();
    worker = undefined;
  }
  worker?.stop();

  return question.traits.map(({ name: trait, summary }): TraitResult => {
    const id = { question: question.name, strategy: strategy.name, trait };
    if (isWrong() && trait !== PLAIN)
      return { ...id, status: "unsupported", reason: `${strategy.name} is wrong on plain classes` };
    const hung = { input: summary, expected: "an answer", actual: "not tried, after it hung twice" };
    const { failure, unsupported, note }: TraitVerdict = verdicts.get(trait) ?? { trait, failure: hung };
    if (unsupported !== undefined) return { ...id, status: "unsupported", reason: unsupported };
    if (failure === undefined) return { ...id, status: "pass", note };
    const runnable = failure.program && `${importLines(strategy)}\n${failure.program}`;
    return {
      ...id,
      status: strategy.limits.includes(trait) ? "limit" : "fail",
      failure: { ...failure, program: runnable },
    };
  });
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
  effortFor: (strategy: Plugin<"strategy">) => Effort,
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
      traits: await checkStrategy(session, runtime, subject, effortFor(subject.strategy)),
    })),
  );
}
