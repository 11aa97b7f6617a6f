import type { Trait, TraitCase } from "../../lookup/question.ts";
import { generateClass } from "../generate-classes.ts";
import { baseAndSubclass } from "../small-classes.ts";
import { addWatchedGetter } from "../watched-getter.ts";
import type { ListMethods } from "./rule.ts";

function ofSubclass(
  bodyOfA: string,
  bodyOfB: string,
  start: "B.prototype" | "new B()" = "B.prototype",
): TraitCase<ListMethods, void> {
  return {
    input: `class A { ${bodyOfA} }; class B extends A { ${bodyOfB} }; list ${start}`,
    build: () => {
      const { B } = baseAndSubclass(bodyOfA, bodyOfB);
      return { queries: [[start === "new B()" ? new B() : B.prototype]] };
    },
  };
}

export const traits: Trait<ListMethods, void>[] = [
  {
    name: "overriding",
    summary: "A method that is overridden is listed once.",
    downside: "lists an overridden method twice",
    cases: [ofSubclass("m() {} n() {}", "m() {}")],
  },
  {
    name: "hidden-methods",
    summary: "A nearer member that is no function hides a method.",
    downside: "lists methods that a nearer member hides",
    cases: [ofSubclass("m() {}", "set m(value) {}"), ofSubclass("m() {}", "m = 1;", "new B()")],
  },
  {
    name: "accessors",
    summary: "A getter is no method, and never runs.",
    downside: "runs getters",
    cases: [
      {
        input: "class A { m() {} get g() { throw } }; class B extends A {}",
        build: () => {
          const { A, B } = baseAndSubclass("m() {}");
          return { queries: [[B.prototype]], sideEffect: addWatchedGetter(A.prototype, "g") };
        },
      },
    ],
  },
  {
    name: "symbols",
    summary: "A method's name may be a symbol.",
    downside: "leaves out methods that are named by a symbol",
    cases: [ofSubclass("[Symbol.iterator]() {}", "")],
  },
  {
    name: "fields",
    summary: "An instance's field that holds a function is a method of it.",
    downside: "mishandles a member that is on one instance and not on its class",
    cases: [ofSubclass("f = () => {};", "", "new B()")],
  },
  {
    name: "special-names",
    summary: "A class may declare toString or hasOwnProperty itself, and then it is listed.",
    downside: "mishandles names such as constructor and __proto__",
    cases: [ofSubclass("toString() {}", ""), ofSubclass("hasOwnProperty() {}", "valueOf() {}")],
  },
  {
    name: "null-prototype",
    summary: "The chain may end in an object with no prototype.",
    downside: "fails on an object with no prototype",
    cases: [
      {
        input: "an object whose prototype has no prototype and declares m",
        build: () => ({ queries: [[Object.create(Object.assign(Object.create(null), { m(): void {} }))]] }),
      },
    ],
  },
  {
    name: "same-name",
    summary: "Two classes may share a name, as after minifying.",
    downside: "confuses classes that share a name",
    cases: [
      {
        input: "two classes named A, of which the first declares m",
        build: () => ({ queries: ["m() {}", ""].map((body) => [generateClass("A", body).prototype]) }),
      },
    ],
  },
  {
    name: "mutation",
    summary: "Answers follow methods that are added or removed later.",
    downside: "misses a method that is added or removed later",
    cases: [
      {
        input: "class A {}; class B extends A {}; list B, add m to A, list B",
        build: () => {
          const { A, B } = baseAndSubclass("");
          return {
            queries: [[B.prototype], [B.prototype]],
            changes: { 1: () => Reflect.set(A.prototype, "m", () => {}) },
          };
        },
      },
    ],
  },
  {
    name: "collectable",
    summary: "A class that was listed can still be garbage-collected.",
    downside: "keeps classes from being garbage-collected",
    cases: [
      {
        input: "class A { m() {} }; list A, then drop it",
        build: () => {
          const { prototype } = generateClass("A", "m() {}");
          return { queries: [[prototype]], collectable: prototype };
        },
      },
    ],
  },
];
