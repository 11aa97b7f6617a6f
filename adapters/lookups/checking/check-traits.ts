import { withProgressLines } from "../../../harness/inspecting/progress-lines.ts";
import { onEveryCore } from "../../../harness/launching/cpus.ts";
import { isBrowser, type Runtime } from "../../../harness/launching/runtimes.ts";
import type { Session } from "../../../harness/session/session.ts";
import type { Plugin } from "../../../plugins/shapes.ts";
import type { TraitResult } from "../../../results/schema.ts";
import { traitKey, worstPerTrait } from "../../../results/traits.ts";
import type { QuestionSelection } from "../../planning/plan.ts";
import { type Effort, StrategyCheck } from "./check-strategy.ts";
import type { Checked } from "./verdicts.ts";

type Questions = Pick<QuestionSelection, "question" | "strategies">[];
type EffortFor = (strategy: Plugin<"strategy">) => Effort;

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

/** Tries every strategy on every trait of its question, without timing. */
export async function checkOnRuntime(
  session: Session,
  runtime: Runtime,
  questions: Questions,
  effortFor: EffortFor,
): Promise<Checked[]> {
  const subjects = questions
    .flatMap(({ question, strategies }) => strategies.map((strategy) => ({ session, runtime, question, strategy })))
    .filter(({ question, strategy }) => isBrowser(runtime) || !(question.needsBrowser || strategy.needsBrowser));
  const checked = await withProgressLines(session, subjects.length, (track) =>
    onEveryCore(subjects, (subject) => {
      const check = new StrategyCheck(subject, effortFor(subject.strategy));
      return track(() => `${subject.strategy.name} on ${check.focus}`, check.run());
    }),
  );
  return checked.flat();
}

/** Each runtime may load other code, so all try. */
export async function checkTraits(
  session: Session,
  runtimes: Runtime[],
  questions: Questions,
  effortFor: EffortFor,
): Promise<TraitResult[]> {
  const tries: { runtime: Runtime; traits: TraitResult[] }[] = [];
  for (const runtime of runtimes) {
    const checked = await checkOnRuntime(session, runtime, questions, effortFor);
    tries.push({ runtime, traits: checked.map(({ result }) => result) });
  }
  return acrossRuntimes(tries);
}
