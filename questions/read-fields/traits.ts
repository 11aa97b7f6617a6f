import type { Trait, TraitCase } from "../../lookup/question.ts";
import { baseAndSubclass } from "../small-classes.ts";
import { addWatchedGetter } from "../watched-getter.ts";
import { bodyWithFields } from "./class-body.ts";
import type { Fields, ReadFields } from "./rule.ts";

const BODY_OF_A = bodyWithFields(['"a"'], { isRoot: true });

function instanceOfB(bodyOfB: string): Fields {
  return new (baseAndSubclass(BODY_OF_A, bodyOfB).B)() as Fields;
}

function withFieldInB(key: string): TraitCase<ReadFields, void> {
  return {
    input: `class A { a }; class B extends A { [${key}] }`,
    build: () => ({ queries: [[instanceOfB(bodyWithFields([key], { isRoot: false }))]] }),
  };
}

export const traits: Trait<ReadFields, void>[] = [
  {
    name: "inherited",
    summary: "Fields of the base class are copied too, and once if a subclass declares them again.",
    downside: "mishandles what the base class inherits or declares",
    cases: ['"b"', '"a"', '"needs quotes"'].map(withFieldInB),
  },
  {
    name: "symbols",
    summary: "A field's key may be a symbol.",
    downside: "leaves out fields whose key is a symbol",
    cases: [withFieldInB('Symbol.for("b")')],
  },
  {
    name: "special-names",
    summary: "A field may be named __proto__ or toString.",
    downside: "mishandles a field named __proto__",
    cases: ['"toString"', '"__proto__"'].map(withFieldInB),
  },
  {
    name: "accessors",
    summary: "A class's getters and methods are not fields, and never run.",
    downside: "runs getters",
    cases: [
      {
        input: "class A { a }; class B extends A { get g() { throw } }",
        build: () => {
          const instance = instanceOfB("");
          return { queries: [[instance]], sideEffect: addWatchedGetter(Object.getPrototypeOf(instance), "g") };
        },
      },
    ],
  },
  {
    name: "unmarked",
    summary: "A subclass may add a field without writing a method for it.",
    downside: "needs every class to cooperate",
    cases: [
      {
        input: "class A { a }; class B extends A { b }, where only A has copyFieldsTo",
        build: () => ({ queries: [[instanceOfB("b = 1;")]] }),
      },
    ],
  },
  {
    name: "fields",
    summary: "One instance may have a field that another of its class lacks.",
    downside: "misses a field that only some instances have",
    cases: [
      {
        input: "two instances of class B, of which the second is given a field extra",
        build: () => {
          const { B } = baseAndSubclass(BODY_OF_A);
          return { queries: [new B(), Object.assign(new B(), { extra: 1 })].map((instance) => [instance as Fields]) };
        },
      },
    ],
  },
];
