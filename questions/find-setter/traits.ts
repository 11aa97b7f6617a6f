import type { Trait, TraitCase } from "../../lookup/question.ts";
import { declareSignature } from "../../lookup/signatures.ts";
import type { Workload } from "../../lookup/workload.ts";
import { type GeneratedClass, generateClass, times } from "../generate-classes.ts";
import { baseAndSubclass } from "../small-classes.ts";
import { addWatchedGetter } from "../watched-getter.ts";
import type { FindSetter } from "./rule.ts";
import { classWithSetters } from "./setter-class.ts";

function given({ prototype }: GeneratedClass, ...values: unknown[]): Workload<FindSetter, void> {
  return { queries: values.map((value) => [prototype, value]) };
}

function withValueClasses(
  input: string,
  build: (A: GeneratedClass, B: GeneratedClass) => ReturnType<TraitCase<FindSetter, void>["build"]>,
): TraitCase<FindSetter, void> {
  return {
    input: `class A {}; class B extends A {}; ${input}`,
    build: () => {
      const { A, B } = baseAndSubclass("");
      return build(A, B);
    },
  };
}

export const traits: Trait<FindSetter, void>[] = [
  {
    name: "closest-type",
    summary: "The closest type wins, and not the first found.",
    downside: "may pick a setter for a more distant type",
    cases: [
      withValueClasses("setAny(Object), setA(A); the value is a B", (A, B) =>
        given(classWithSetters({ setAny: Object, setA: A }), new B()),
      ),
      withValueClasses("the target has setAny(Object), and its parent setA(A); the value is a B", (A, B) =>
        given(classWithSetters({ setAny: Object }, classWithSetters({ setA: A })), new B()),
      ),
      withValueClasses("setB(B); the value is an A", (A, B) => given(classWithSetters({ setB: B }), new A())),
    ],
  },
  {
    name: "null-values",
    summary: "Only a setter for Object takes null or undefined, and none takes an object with no prototype.",
    downside: "mishandles null and undefined",
    cases: [
      withValueClasses("setA(A), setAny(Object); the value is null, undefined or Object.create(null)", (A) =>
        given(classWithSetters({ setA: A, setAny: Object }), null, undefined, Object.create(null)),
      ),
      withValueClasses("setA(A); the value is null", (A) => given(classWithSetters({ setA: A }), null)),
    ],
  },
  {
    name: "primitives",
    summary: "A primitive counts as its wrapper type.",
    downside: "mishandles primitive values",
    cases: [
      {
        input: 'setText(String), setCount(Number); the value is "", 0 or false',
        build: () => given(classWithSetters({ setText: String, setCount: Number }), "", 0, false),
      },
    ],
  },
  {
    name: "hidden-setters",
    summary: "A subclass's member hides the base's setter of that name.",
    downside: "finds setters that a subclass has hidden",
    cases: [
      withValueClasses("the target has set(Date), and its parent set(A); the value is an A", (A) =>
        given(classWithSetters({ set: Date }, classWithSetters({ set: A })), new A()),
      ),
    ],
  },
  {
    name: "accessors",
    summary: "The target's getters never run.",
    downside: "runs getters",
    cases: [
      withValueClasses("setA(A), get g() { throw }", (A) => {
        const target = classWithSetters({ setA: A });
        return { ...given(target, new A()), sideEffect: addWatchedGetter(target.prototype, "g") };
      }),
    ],
  },
  {
    name: "same-name",
    summary: "Two value classes may share a name.",
    downside: "confuses classes that share a name",
    cases: [
      withValueClasses("setA(A); the value is an A, then of another class named A", (A) =>
        given(classWithSetters({ setA: A }), new A(), new (generateClass("A", ""))()),
      ),
    ],
  },
  {
    name: "mutation",
    summary: "Answers follow a setter that is added later.",
    downside: "misses a setter that is added later",
    cases: [
      withValueClasses("setA(A); look up a B, add setB(B), look up a B", (A, B) => {
        const target = classWithSetters({ setA: A });
        const setB = declareSignature(() => {}, [B]);
        return {
          ...given(target, ...times(2, () => new B())),
          changes: { 1: () => Reflect.set(target.prototype, "setB", setB) },
        };
      }),
    ],
  },
  {
    name: "collectable",
    summary: "A value's class can still be garbage-collected.",
    downside: "keeps classes from being garbage-collected",
    cases: [
      withValueClasses("setA(A); look up a B, then drop B", (A, B) => ({
        ...given(classWithSetters({ setA: A }), new B()),
        collectable: B.prototype,
      })),
    ],
  },
];
