// No answer shows whether a class is kept alive, so this one trait is written by hand.
import type { Trait } from "../lookup/question.ts";
import type { AnyLookup, Workload } from "../lookup/workload.ts";
import { type GeneratedClass, generateClass } from "./generate-classes.ts";

/** `ask` makes a workload about B, in which only the queries hold on to B. */
export function collectable<Lookup extends AnyLookup, Setup = void>(
  ask: (A: GeneratedClass, B: GeneratedClass) => Workload<Lookup, Setup>,
): Trait<Lookup, Setup> {
  const build = (): Workload<Lookup, Setup> & { collectable: object } => {
    const A = generateClass("A", "m() {} copyFieldsTo() {}");
    const B = generateClass("B", "n() {}", A);
    return { ...ask(A, B), collectable: B.prototype };
  };
  return {
    name: "collectable",
    summary: "A class that was looked up can still be garbage-collected.",
    downside: "keeps classes from being garbage-collected",
    cases: [{ input: "class B extends A; look B up, then drop it", build }],
  };
}
