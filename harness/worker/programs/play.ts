// Plays one program against a strategy and the reference.

import { type Instance, instantiate, withoutSuffixes } from "../../../lookup/programs/instantiate.ts";
import type { Program, Step } from "../../../lookup/programs/program.ts";
import type { Question } from "../../../lookup/question.ts";
import type { Mismatch } from "../../protocol.ts";
import { CellFailure, forLackOfNode } from "../cell-failure.ts";
import { attempt, mismatchOf, type Outcome } from "../compare-answers.ts";
import { describeValue } from "../describe-value.ts";
import { createLookup } from "../load.ts";
import { platform } from "../platform.ts";
import type { Lookup, Plugins } from "../plugins.ts";

export interface Played {
  /** The program as far as it ran, without the lookups that were left out. */
  program: Program;
  mismatch?: Mismatch;
  /** It gave the same object twice, where the reference gave two. */
  sharesAnswers: boolean;
}

/** The lookup with all the traits that it relies on and its right answer, or undefined if it is not to be asked. */
function admit(
  question: Question<Lookup>,
  on: ReadonlySet<string>,
  instance: Instance,
  step: Step,
  query: unknown[],
): { step: Step; expected: Outcome; runsGetter: boolean } | undefined {
  const needs = question.programs?.needs?.(query, instance.setup).filter((trait) => trait !== false) ?? [];
  if (!needs.every((trait) => on.has(trait))) return undefined;
  const runsBefore = instance.getterRuns();
  const expected = attempt(question.reference(instance.setup), query);
  if (expected.threw && !question.programs?.errorsAreAnswers) return undefined;
  return {
    step: { ...step, traits: [...step.traits, ...needs] },
    expected,
    runsGetter: instance.getterRuns() > runsBefore,
  };
}

/** A method such as `Object` gives a new answer on every call, which nobody can match. */
function isRepeatable(question: Question<Lookup>, { setup }: Instance, query: unknown[], expected: Outcome): boolean {
  const again = attempt(question.reference(setup), query);
  // Without `same`, a reference that makes its answers can never be matched, and its author must hear of that.
  return question.same === undefined || mismatchOf(question, expected, again) === undefined;
}

function playInstance(
  { question, strategy }: Plugins,
  program: Program,
  on: ReadonlySet<string>,
  instance: Instance,
): Played {
  const steps: Step[] = [];
  const [ours, theirs] = [new Set<unknown>(), new Set<unknown>()];
  let sharesAnswers = false;
  const ending = (mismatch?: Mismatch): Played => ({
    program: { ...program, steps },
    sharesAnswers,
    mismatch: mismatch && { expected: withoutSuffixes(mismatch.expected), actual: withoutSuffixes(mismatch.actual) },
  });
  try {
    let runsBefore = instance.getterRuns();
    const lookup = createLookup(strategy, instance.setup);
    let ranGetter = instance.getterRuns() > runsBefore;
    for (const [index, step] of program.steps.entries()) {
      if (step.isChange) steps.push(step);
      const query = instance.steps[index]?.();
      const admitted = query && admit(question, on, instance, step, query);
      if (!admitted) continue;
      const { expected, runsGetter } = admitted;
      steps.push(admitted.step);
      runsBefore = instance.getterRuns();
      const actual = attempt(lookup, query);
      ranGetter ||= !runsGetter && instance.getterRuns() > runsBefore;
      const mismatch = mismatchOf(
        question,
        expected,
        actual,
        ranGetter ? "a getter ran" : undefined,
        on.has("function-kinds"),
      );
      if (mismatch && isRepeatable(question, instance, query, expected)) return ending(mismatch);
      const isShared = typeof actual.value === "object" && theirs.has(actual.value) && !ours.has(expected.value);
      if (isShared && question.programs?.answersAreNew)
        return ending({ expected: "a new object", actual: "the object that it gave before" });
      sharesAnswers ||= isShared && !Object.isFrozen(actual.value);
      ours.add(expected.value);
      theirs.add(actual.value);
    }
    return ending();
  } catch (error) {
    const worded = error instanceof CellFailure ? error : forLackOfNode(error);
    if (worded) throw worded;
    return ending({ expected: "no error", actual: `a throw of ${describeValue(error)}` });
  }
}

export function play(plugins: Plugins, program: Program, on: ReadonlySet<string>): Played {
  const instance = instantiate(program, platform.otherRealm);
  try {
    return playInstance(plugins, program, on, instance);
  } finally {
    instance.undo();
  }
}
