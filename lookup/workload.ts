/** Every question's lookup fits this; `never` lets a function with any parameters be assigned to it. */
export type AnyLookup = (...query: never[]) => unknown;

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
