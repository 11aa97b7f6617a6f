import type { Recipe, TraitWords } from "./programs/recipe.ts";
import type { AnyLookup, Workload } from "./workload.ts";

export interface TraitCase<Lookup extends AnyLookup = AnyLookup, Setup = unknown> {
  /** The input in a line of words or code, shown when a strategy fails on it. */
  input: string;
  build: () => Workload<Lookup, Setup> & {
    /** Must be garbage-collected once the queries are dropped, while the lookup lives on. */
    collectable?: object;
  };
}

/** A kind of input that a strategy may get wrong. */
export interface Trait<Lookup extends AnyLookup = AnyLookup, Setup = unknown> extends TraitWords {
  /** Smallest first, since the first failure is the one that is reported. */
  cases: TraitCase<Lookup, Setup>[];
}

export interface Question<Lookup extends AnyLookup = AnyLookup, Setup = unknown> {
  name: string;
  summary?: string;
  /** The slow and obviously right answer. Made like a strategy's lookup, and anew after each change. It may index its setup, and must cache nothing else. */
  reference: (setup: Setup) => Lookup;
  /** Whether two answers agree. The default is `Object.is`. */
  same?: (expected: ReturnType<Lookup>, actual: ReturnType<Lookup>) => boolean;
  /** Has `check` generate programs for this question. */
  programs?: Recipe<Parameters<Lookup>, Setup>;
  /** Those with cases that are written by hand. */
  traits?: Trait<Lookup, Setup>[];
  /** The scenarios of a default run, each with its depths. Without it, all of them run. */
  defaults?: Record<string, number[]>;
  /** The built-in strategies that `init` sets beside its starter. */
  rivals?: string[];
  /** As `defaults`, for a gate. */
  gateDefaults?: Record<string, number[]>;
}

export function defineQuestion<Lookup extends AnyLookup, Setup = void>(
  question: Question<Lookup, Setup>,
): Question<Lookup, Setup> {
  return question;
}
