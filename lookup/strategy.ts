import type { FindDeclaringClass } from "./default-question.ts";
import type { AnyLookup } from "./workload.ts";

export interface Strategy<Lookup extends AnyLookup = FindDeclaringClass, Setup = void> {
  name: string;
  /** The default is `declaring-class`. */
  question?: string;
  /** One line for the report. */
  summary?: string;
  /** Traits that the strategy does not claim. */
  limits?: readonly string[];
  /** Set it when the lookup remembers things, and the report works out when that has paid off. */
  caches?: boolean;
  /** Each call must start with empty caches. */
  create: (setup: Setup) => Lookup;
}

export function defineStrategy<Lookup extends AnyLookup = FindDeclaringClass, Setup = void>(
  strategy: Strategy<NoInfer<Lookup>, NoInfer<Setup>>,
): Strategy<Lookup, Setup> {
  return strategy;
}
