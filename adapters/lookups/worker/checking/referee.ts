// Holds a strategy to the reference through one program, be it generated or saved.

import { describeValue, type NameOf, NO_NAMES } from "../../../../harness/worker/describe-value.ts";
import { CellFailure, forLackOfNode } from "../../../../harness/worker/failure.ts";
import { platform } from "../../../../harness/worker/platform.ts";
import { keepAlive } from "../../../../harness/worker/vital-signs.ts";
import { type Helpers, helpersWith, withoutSuffixes } from "../../../../lookup/programs/instantiate.ts";
import type { Fault, Mismatch } from "../../protocol.ts";
import type { Lookup, Plugins } from "../plugins.ts";
import { createLookup } from "../plugins.ts";
import type { AccidentWatch } from "./accidents.ts";
import { agree, attempt, describeMismatch, describeQuery, type Outcome, refuseAsync } from "./compare-answers.ts";
import { asArgument } from "./tell-apart.ts";

const LONGEST_PRINTED = 80;

export interface Rules {
  /** The program may have async members, whose promise a wrong answer could be. */
  mayPromise: boolean;
  printsAgain?: AccidentWatch["printsAgain"];
  nameOf?: NameOf;
}

/** The strategy gave one object twice where the reference gave two: as it was, or with another answer in it. */
export type Reuse = "shares" | "overwrites";

/** The reference's answer to a query. */
export interface Expectation extends Outcome {
  query: unknown[];
  runsGetter: boolean;
}

export class Referee {
  readonly helpers: Helpers = helpersWith(() => void this.#getterRuns++, platform.otherRealm);
  /** How many it has judged. */
  lookups = 0;
  /** One for each that lay outside the question. */
  readonly referenceErrors: unknown[] = [];
  readonly reuses = new Set<Reuse>();
  readonly #plugins: Plugins;
  readonly #rules: Rules;
  readonly #nameOf: NameOf;
  readonly #rightAnswers = new Set<unknown>();
  /** Each with the right answer that it last stood for. */
  readonly #givenAnswers = new Map<unknown, Outcome>();
  #setup: unknown;
  #lookup: Lookup | undefined;
  #getterRuns = 0;
  #hasRunGetter = false;

  constructor(plugins: Plugins, rules: Rules) {
    this.#plugins = plugins;
    this.#rules = rules;
    this.#nameOf = rules.nameOf ?? NO_NAMES;
  }

  get setup(): unknown {
    return this.#setup;
  }

  create(setup: unknown): void {
    const runsBefore = this.#getterRuns;
    this.#setup = setup;
    this.#lookup = createLookup(this.#plugins.strategy, setup);
    this.#hasRunGetter = this.#getterRuns > runsBefore;
  }

  /** Makes a second lookup, which must not disturb the first. */
  createAnother(setup: unknown): void {
    createLookup(this.#plugins.strategy, setup);
  }

  /** Undefined for a query that lies outside the question. */
  expect(query: unknown[]): Expectation | undefined {
    const { question } = this.#plugins;
    if (this.#lookup === undefined) throw new CellFailure("invalid", "the program must call create() first.");
    const runsBefore = this.#getterRuns;
    const outcome = attempt(question.reference(this.#setup), query);
    if (outcome.threw && !question.programs?.errorsAreAnswers) {
      this.referenceErrors.push(outcome.value);
      return undefined;
    }
    return { ...outcome, query, runsGetter: this.#getterRuns > runsBefore };
  }

  judge(expected: Expectation): Fault | undefined {
    keepAlive();
    this.lookups++;
    const runsBefore = this.#getterRuns;
    const printedAgain = this.#rules.printsAgain?.();
    const actual = attempt(this.#lookup as Lookup, expected.query);
    const printed = printedAgain?.();
    if (!expected.runsGetter && this.#getterRuns > runsBefore) this.#hasRunGetter = true;
    if (!this.#rules.mayPromise) refuseAsync(expected, actual);

    const input = (): string => describeQuery(expected.query, this.#nameOf);
    const mismatch = this.#wrongAnswer(expected, actual) ?? this.#sharedAnswer(expected, actual);
    if (mismatch) return { kind: "answer", input: input(), ...mismatch };
    if (printed === undefined) return undefined;
    const sample = JSON.stringify(withoutSuffixes(printed).trimEnd().slice(0, LONGEST_PRINTED));
    return { kind: "printing", input: input(), expected: "an answer in silence", actual: `it prints ${sample}` };
  }

  /** For what is thrown outside a lookup, as by `create` or by a listener. */
  faultOfThrow(thrown: unknown): Fault {
    const worded = thrown instanceof CellFailure ? thrown : forLackOfNode(thrown);
    if (worded) throw worded;
    const actual = `a throw of ${describeValue(thrown, this.#nameOf)}`;
    return { kind: "answer", input: "its set-up", expected: "no error", actual };
  }

  #wrongAnswer(expected: Expectation, actual: Outcome): Mismatch | undefined {
    const { question } = this.#plugins;
    if (!this.#hasRunGetter && agree(question, expected, actual)) return undefined;
    if (!this.#canBeMatched(expected)) {
      this.#hasRunGetter = false;
      return undefined;
    }
    const sideEffect = this.#hasRunGetter ? "a getter ran" : undefined;
    const { query } = expected;
    // Such as a Proxy, which looks just like its target.
    const nameOf: NameOf = (value) =>
      this.#nameOf(value) ?? (typeof value === "object" ? asArgument(value, query) : undefined);
    const occasion = { query, setup: this.#setup, nameOf: this.#rules.nameOf ? nameOf : NO_NAMES };
    return describeMismatch(question, { expected, actual, sideEffect }, occasion);
  }

  /** A method such as `Object` gives a new answer on every call, which nobody can match. */
  #canBeMatched(expected: Expectation): boolean {
    const { question } = this.#plugins;
    // Without `same`, a reference that makes its answers can never be matched, and its author must hear of that.
    if (question.same === undefined) return true;
    return agree(question, expected, attempt(question.reference(this.#setup), expected.query));
  }

  #sharedAnswer(expected: Outcome, actual: Outcome): Mismatch | undefined {
    const { question } = this.#plugins;
    const earlier = typeof actual.value === "object" ? this.#givenAnswers.get(actual.value) : undefined;
    const isSharedByReference = this.#rightAnswers.has(expected.value);
    this.#rightAnswers.add(expected.value);
    this.#givenAnswers.set(actual.value, expected);
    if (earlier === undefined || isSharedByReference) return undefined;
    if (!Object.isFrozen(actual.value)) this.reuses.add(agree(question, earlier, actual) ? "shares" : "overwrites");
    if (!question.programs?.answersAreNew) return undefined;
    return { expected: "a new object", actual: "the object that it gave before" };
  }
}
