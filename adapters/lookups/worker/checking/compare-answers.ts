import { describeValue, type NameOf, NO_NAMES } from "../../../../harness/worker/describe-value.ts";
import { CellFailure, forLackOfNode, stackOf } from "../../../../harness/worker/failure.ts";
import { keepAlive } from "../../../../harness/worker/vital-signs.ts";
import type { Workload } from "../../../../lookup/workload.ts";
import type { Mismatch } from "../../protocol.ts";
import { type Lookup, ownQuestions, type Plugins } from "../plugins.ts";
import { nameDifference } from "./name-difference.ts";
import { type Occasion, tellApart } from "./tell-apart.ts";

const SAME_HINT =
  ". Answers are compared with Object.is: if that one is right too, give the question a `same` function";

export interface Outcome {
  threw: boolean;
  value: unknown;
}

export interface WrongAnswer extends Mismatch {
  input: string;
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

function describeOutcome({ threw, value }: Outcome, nameOf = NO_NAMES): string {
  return `${threw ? "a throw of " : ""}${describeValue(value, nameOf)}`;
}

export function describeQuery(query: unknown[], nameOf: NameOf): string {
  return `lookup(${query.map((value) => describeValue(value, nameOf)).join(", ")})`;
}

export function agree(question: Plugins["question"], expected: Outcome, actual: Outcome): boolean {
  if (expected.threw || actual.threw) return describeOutcome(expected) === describeOutcome(actual);
  try {
    return (question.same ?? Object.is)(expected.value, actual.value);
  } catch {
    // An answer of the wrong shape may well break the comparison.
    return false;
  }
}

export function refuseAsync(expected: Outcome, actual: Outcome): void {
  if (actual.value instanceof Promise && !(expected.value instanceof Promise))
    throw new CellFailure("invalid", "the lookup is async. Make it return its answer, not a promise.");
}

/** Words for two outcomes that do not agree. `sideEffect` says what the lookup did that it must not. */
export function describeMismatch(
  question: Plugins["question"],
  { expected, actual, sideEffect }: { expected: Outcome; actual: Outcome; sideEffect?: string },
  occasion: Occasion,
): Mismatch {
  const wanted = describeOutcome(expected, occasion.nameOf);
  const given = describeOutcome(actual, occasion.nameOf);
  if (sideEffect !== undefined) return { expected: wanted, actual: sideEffect };
  if (expected.threw || actual.threw) return { expected: wanted, actual: given };
  // Without `same`, only which object it is can matter.
  const entry = question.same && nameDifference(expected.value, actual.value, occasion);
  if (entry) return { expected: wanted, actual: `${given}: ${entry}` };
  const { right, wrong } = tellApart(expected.value, actual.value, occasion);
  const mayNeedSame = wanted === given && ownQuestions.has(question) && !question.same;
  return { expected: right, actual: mayNeedSame ? `${wrong}${SAME_HINT}` : wrong };
}

/** Asks every query once, in order, and gives the first answer that differs from the reference's. */
export function firstWrongAnswer(
  question: Plugins["question"],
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
    refuseAsync(expected, actual);
    const sideEffect = workload.sideEffect?.();
    if (sideEffect === undefined && agree(question, expected, actual)) continue;
    const occasion = { query, setup: workload.setup, nameOf: NO_NAMES };
    return {
      ...describeMismatch(question, { expected, actual, sideEffect }, occasion),
      input: describeQuery(query, NO_NAMES),
      threw: actual.threw,
      stack: actual.threw ? stackOf(actual.value) : undefined,
    };
  }
  return undefined;
}

export function assertRightAnswers(
  question: Plugins["question"],
  workload: Workload<Lookup>,
  lookup: Lookup,
  when = "",
): void {
  const wrong = firstWrongAnswer(question, workload, lookup);
  if (wrong === undefined) return;
  throw new CellFailure(
    wrong.threw ? "error" : "wrong",
    `${when}${wrong.input} should give ${wrong.expected}, but gave ${wrong.actual}`,
    { stack: wrong.stack },
  );
}
