import { vi } from "vitest";
import { tryTraits } from "../../harness/worker/checking/try-traits.ts";
import { traitsOf } from "../../lookup/programs/traits.ts";

// There is no coordinator to report to.
vi.mock("../../harness/worker/keep-alive.ts");

export async function questionNamed(name = "declaring-class") {
  return (await import(`../../questions/${name}/question.ts`)).default;
}

/** The last verdict on each generated trait, as a worker would give it. */
export async function verdictsOn(strategy, programs) {
  const question = await questionNamed(strategy.question);
  const traits = traitsOf(question.programs).map(({ name }) => name);
  const verdicts = {};
  for await (const verdict of tryTraits({ question, strategy }, { traits, passed: [], programs, seed: 1 }))
    verdicts[verdict.trait] = verdict;
  return verdicts;
}

export const failedIn = (verdicts) => Object.keys(verdicts).filter((trait) => verdicts[trait].failure);
