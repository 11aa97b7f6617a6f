// Tries each trait on top of those that have passed, so that a failure belongs to the one that was added.

import { programText } from "../../lookup/programs/program.ts";
import { PLAIN, traitsOf } from "../../lookup/programs/traits.ts";
import type { TraitsJob, TraitVerdict } from "../protocol.ts";
import { failureOf } from "./cell-failure.ts";
import type { Plugins } from "./plugins.ts";
import { search } from "./programs/search.ts";
import { firstFailure } from "./try-cases.ts";

// The advice counts a limit only once it has been seen, and the search for one ends at its first failure.
const FEWEST_FOR_LIMIT = 500;
const SHARED_ANSWER = "It hands out the same object again, so a caller that changes one answer changes the next.";

/** A fault on plain classes is the worst, and a change comes in the most forms. */
const sharesOf = (trait: string): number => (trait === "mutation" ? 4 : trait === PLAIN ? 2 : 1);

function* searchTrait(
  plugins: Plugins,
  trait: string,
  passed: Set<string>,
  { programs, seed }: TraitsJob,
): Iterable<TraitVerdict> {
  const order = traitsOf(plugins.question.programs ?? { traits: [] }).map(({ name }) => name);
  for (;;) {
    const usual = Math.ceil((sharesOf(trait) * programs) / order.reduce((sum, each) => sum + sharesOf(each), 0));
    const share = plugins.strategy.limits?.includes(trait) ? Math.max(usual, FEWEST_FOR_LIMIT) : usual;
    const { failed, sharesAnswers } = search(plugins, { focus: trait, others: [...passed], programs: share, seed });
    if (failed?.mismatch === undefined)
      return yield { trait, note: trait === PLAIN && sharesAnswers ? SHARED_ANSWER : undefined };
    const { program, mismatch } = failed;
    const used = new Set([...program.traits, ...program.steps.flatMap(({ traits }) => traits)]);
    // A rare fault may show only now, in a program that has shrunk to do without this trait.
    const blamed = order.findLast((name) => used.has(name)) ?? PLAIN;
    const input =
      program.steps.at(-1)?.isChange === undefined && program.steps.length > 0
        ? `lookup(${program.steps.at(-1)?.source})`
        : "its set-up";
    yield { trait: blamed, failure: { ...mismatch, input, program: programText(program) } };
    if (!passed.delete(blamed) || blamed === PLAIN) return;
  }
}

export async function* tryTraits(plugins: Plugins, job: TraitsJob): AsyncIterable<TraitVerdict> {
  const { question, strategy } = plugins;
  const passed = new Set(job.passed);
  for (const trait of job.traits) {
    const cases = question.traits?.find(({ name }) => name === trait)?.cases;
    try {
      const verdicts = cases
        ? [{ trait, failure: await firstFailure(question, strategy, cases) }]
        : searchTrait(plugins, trait, passed, job);
      for (const verdict of verdicts) {
        yield verdict;
        if (verdict.failure && verdict.trait === PLAIN && question.programs) return;
        if (!verdict.failure && !cases && !strategy.limits?.includes(trait)) passed.add(trait);
      }
    } catch (error) {
      const { status, message } = failureOf(error);
      if (status !== "unsupported") throw error;
      yield { trait, unsupported: message };
    }
  }
}
