// No answer shows whether a class is kept alive, so this one trait is written by hand.
import type { Trait } from "../lookup/question.ts";
import type { AnyLookup, Workload } from "../lookup/workload.ts";

export interface SmallClass {
  new (): object;
  readonly prototype: Record<string | symbol, unknown>;
  readonly name: string;
}

// Compiled anew each time, since the engine may remember a class in the code that made it.
const CLASSES = "class A { m() {} copyFieldsTo() {} } class B extends A { n() {} } return { A, B };";

/** `ask` makes a workload about B, which nothing else holds on to. `steps` says what that does with B. */
export function collectable<Lookup extends AnyLookup, Setup = void>(
  ask: (A: SmallClass, B: SmallClass) => Workload<Lookup, Setup>,
  steps = "look B up",
): Trait<Lookup, Setup> {
  const build = (): Workload<Lookup, Setup> & { collectable: object } => {
    const { A, B } = new Function(CLASSES)() as Record<"A" | "B", SmallClass>;
    return { ...ask(A, B), collectable: B.prototype };
  };
  return {
    name: "collectable",
    summary: "A class that was looked up can still be garbage-collected.",
    downside: "keeps classes from being garbage-collected",
    cases: [{ input: `class B extends A; ${steps}, then drop it`, build }],
  };
}
