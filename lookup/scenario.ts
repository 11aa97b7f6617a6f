import type { AnyLookup } from "./question.ts";
import type { FindDeclaringClass } from "./questions/declaring-class.ts";
import type { Random } from "./random.ts";

export interface Workload<Lookup extends AnyLookup = AnyLookup, Setup = unknown> {
  /** The arguments of each lookup, four at most. They are asked in order, again and again. */
  queries: Parameters<Lookup>[];
  /** Handed to the strategy's `create`. */
  setup?: Setup;
  /** Changes to make just before the query with that index. They are timed, and one pass must undo its own. */
  changes?: Record<number, () => void>;
  /** Says what the lookups did that they must not, such as running a getter. */
  sideEffect?: () => string | undefined;
  /**
   * Makes the workload cold: each pass gets a new lookup from `create`. `changeAnswers` is called only when
   * checking, to expose a cache that outlives `create`.
   */
  cold?: { changeAnswers: () => void };
}

export interface BuildOptions {
  depth: number;
  width: number;
  seed: number;
  /** Seeded with `seed`. */
  random: Random;
}

export interface Scenario<Lookup extends AnyLookup = FindDeclaringClass, Setup = void> {
  name: string;
  /** The default is `declaring-class`. */
  question?: string;
  summary?: string;
  /** Traits that the queries rely on. A strategy with one of them among its limits is not timed here. */
  needs?: readonly string[];
  /** Set it when `build` ignores the depth. */
  depthless?: boolean;
  /** For a cold workload: the scenario with the same classes and warm caches. */
  coldVersionOf?: string;
  build: (options: BuildOptions) => Workload<Lookup, Setup>;
}

export function defineScenario<Lookup extends AnyLookup = FindDeclaringClass, Setup = void>(
  scenario: Scenario<NoInfer<Lookup>, NoInfer<Setup>>,
): Scenario<Lookup, Setup> {
  return scenario;
}
