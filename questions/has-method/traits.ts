import type { Trait, TraitCase } from "../../lookup/question.ts";
import { generateClass } from "../generate-classes.ts";
import { baseAndSubclass } from "../small-classes.ts";
import { type CallIfPresent, IMPLEMENTS, type Members } from "./rule.ts";

const ask = (target: object): Parameters<CallIfPresent> => [target as Members, "m", "absent"];

function marked<Target extends object>(target: Target): Target {
  return Object.assign(target, { [IMPLEMENTS]: "m" });
}

function onSubclass(bodyOfA: string, { isMarked }: { isMarked: boolean }): TraitCase<CallIfPresent, void> {
  return {
    input: `class A { ${bodyOfA} }; class B extends A {}; call m on new B()${isMarked ? "" : ", with no marker"}`,
    build: () => {
      const { A, B } = baseAndSubclass(bodyOfA);
      if (isMarked) marked(A.prototype);
      return { queries: [ask(new B())] };
    },
  };
}

export const traits: Trait<CallIfPresent, void>[] = [
  {
    name: "inner-errors",
    summary: "An error thrown inside the method is not taken for its absence.",
    downside: "takes an error inside the method for its absence",
    cases: ["m() { throw new Error('inside'); }", "m() { this.missing(); }"].map((body) =>
      onSubclass(body, { isMarked: true }),
    ),
  },
  {
    name: "receiver",
    summary: "The method is called on the object, and what it returns is the answer.",
    downside: "calls the method on the wrong object",
    cases: ["m() { return this; }", "m() {}"].map((body) => onSubclass(body, { isMarked: true })),
  },
  {
    name: "not-callable",
    summary: "A member that is not a function counts as absent.",
    downside: "calls a member that is no function",
    cases: ["m = 1;", "m = null;"].map((body) => onSubclass(body, { isMarked: false })),
  },
  {
    name: "unmarked",
    summary: "A class may have the method without announcing it.",
    downside: "needs every class to cooperate",
    cases: [onSubclass("m() { return 1; }", { isMarked: false })],
  },
  {
    name: "fields",
    summary: "One instance may have the method while another of its class does not.",
    downside: "mishandles a member that is on one instance and not on its class",
    cases: [
      {
        input: "two instances of class A {}, of which the second has a field m",
        build: () => {
          const A = generateClass("A", "");
          return { queries: [new A(), marked(Object.assign(new A(), { m: () => 1 }))].map(ask) };
        },
      },
    ],
  },
  {
    name: "null-prototype",
    summary: "The object may have no prototype.",
    downside: "fails on an object with no prototype",
    cases: [
      {
        input: "Object.create(null), without m and with it",
        build: () => ({
          queries: [Object.create(null), marked(Object.assign(Object.create(null), { m: () => 1 }))].map(ask),
        }),
      },
    ],
  },
  {
    name: "mutation",
    summary: "Answers follow a method that is added later.",
    downside: "misses a method that is added or removed later",
    cases: [
      {
        input: "class A {}; call m, add it to A, call m",
        build: () => {
          const A = generateClass("A", "");
          return { queries: [new A(), new A()].map(ask), changes: { 1: () => Reflect.set(A.prototype, "m", () => 1) } };
        },
      },
    ],
  },
];
