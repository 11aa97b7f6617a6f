import type { Question } from "../../lookup/question.ts";
import type { Workload } from "../../lookup/workload.ts";
import type { Mismatch } from "../protocol.ts";
import { CellFailure, forLackOfNode, stackOf } from "./cell-failure.ts";
import { describeValue } from "./describe-value.ts";
import { keepAlive } from "./keep-alive.ts";
import { nameDifference } from "./name-difference.ts";
import type { Lookup } from "./plugins.ts";

const SAME_HINT =
  ". Answers are compared with Object.is: if that one is right too, give the question a `same` function";

export interface Outcome {
  threw: boolean;
  value: unknown;
}

export interface WrongAnswer extends Mismatch {
  query: string;
  threw: boolean;
  stack?: string;
}

export function attempt(lookup: Lookup, query: unknown[]): Outcome {
  try {
    return { threw: false, value: lookup(query[0], query[1], query[2], query[3]) };
  } catch (error) {
    const unsupported = forLackOfNode(error);
    if (unsupported) throw unsupported;
    return { threw: true, value: error };
  }
}

function describeOutcome({ threw, value }: Outcome): string {
  return threw ? `a throw of ${describeValue(value)}` : describeValue(value);
}

function agree(question: Question<Lookup>, expected: Outcome, actual: Outcome): boolean {
  if (expected.threw || actual.threw) return describeOutcome(expected) === describeOutcome(actual);
  try {
    return (question.same ?? Object.is)(expected.value, actual.value);
  } catch {
    // An answer of the wrong shape may well break the comparison.
    return false;
  }
}

/** Undefined if the two agree. `sideEffect` says what the lookup did that it must not. `mayPromise` is for a program with async members. */
export function mismatchOf(
  question: Question<Lookup>,
  expected: Outcome,
  actual: Outcome,
  sideEffect?: string,
  mayPromise = false,
): Mismatch | undefined {
  if (actual.value instanceof Promise && !(expected.value instanceof Promise) && !mayPromise)
    throw new CellFailure("invalid", "the lookup is async. Make it return its answer, not a promise.");
  if (sideEffect === undefined && agree(question, expected, actual)) return undefined;
  const [wanted, got] = [describeOutcome(expected), describeOutcome(actual)];
  const entry = expected.threw || actual.threw ? undefined : nameDifference(expected.value, actual.value);
  const hint = question.same ? "" : SAME_HINT;
  return {
    expected: wanted,
    actual: sideEffect ?? (entry ? `${got}: ${entry}` : got === wanted ? `another ${got}${hint}` : got),
  };
}

/** Asks every query once, in order, and gives the first answer that differs from the reference's. */
export function firstWrongAnswer(
  question: Question<Lookup>,
  workload: Workload<Lookup>,
  lookup: Lookup,
): WrongAnswer | undefined {
  let reference = question.reference(workload.setup);
  for (const [index, query] of workload.queries.entries()) {
    keepAlive();
    const change = workload.changes?.[index];
    change?.();
    if (change) reference = question.reference(workload.setup);
    const expected = attempt(reference, query);
    const actual = attempt(lookup, query);
    const mismatch = mismatchOf(question, expected, actual, workload.sideEffect?.());
    if (mismatch === undefined) continue;
    return {
      ...mismatch,
      query: `(${query.map(describeValue).join(", ")})`,
      threw: actual.threw,
      stack: actual.threw ? stackOf(actual.value) : undefined,
    };
  }
  return undefined;
}

export function assertRightAnswers(
  question: Question<Lookup>,
  workload: Workload<Lookup>,
  lookup: Lookup,
  when = "",
): void {
  const wrong = firstWrongAnswer(question, workload, lookup);
  if (wrong === undefined) return;
  throw new CellFailure(
    wrong.threw ? "error" : "wrong",
    `${when}lookup${wrong.query} should give ${wrong.expected}, but gave ${wrong.actual}`,
    { stack: wrong.stack },
  );
}
