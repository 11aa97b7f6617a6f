import type { Around } from "../../lookup/operation.ts";
import type { Question } from "../../lookup/question.ts";
import type { Scenario } from "../../lookup/scenario.ts";
import type { Strategy } from "../../lookup/strategy.ts";
export type Lookup = (...query: unknown[]) => unknown;

/** Those of one cell, as a worker sees them. */
export interface Plugins {
  question: Question<Lookup>;
  scenario: Scenario<Lookup, unknown>;
  strategy: Strategy<Lookup, unknown> & { around?: Around };
}

/** Those that the user wrote, and so can be advised to change. */
export const ownQuestions: WeakSet<object> = new WeakSet();
