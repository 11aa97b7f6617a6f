// What goes wrong once a lookup remembers things.
import type { Trait } from "../../lookup/question.ts";
import { generateClass, times } from "../generate-classes.ts";
import { baseAndSubclass } from "../small-classes.ts";
import type { FindDeclaringClass } from "./rule.ts";

export const lifetimeTraits: Trait<FindDeclaringClass, void>[] = [
  {
    name: "mutation",
    summary: "Answers follow members that are added or removed later.",
    downside: "misses a method that is added or removed later",
    cases: [
      {
        input: "class A { m() {} }; class B extends A {}; look up m, add it to B, look up, delete it, look up",
        build: () => {
          const { B } = baseAndSubclass("m() {}");
          return {
            queries: times(3, () => [B.prototype, "m"]),
            changes: {
              1: () => Reflect.set(B.prototype, "m", () => {}),
              2: () => Reflect.deleteProperty(B.prototype, "m"),
            },
          };
        },
      },
      {
        input: "class A {}; class B extends A {}; look up m, add it to A, look up",
        build: () => {
          const { A, B } = baseAndSubclass("");
          return {
            queries: times(2, () => [B.prototype, "m"]),
            changes: { 1: () => Reflect.set(A.prototype, "m", () => {}) },
          };
        },
      },
    ],
  },
  {
    name: "collectable",
    summary: "A class that was looked up can still be garbage-collected.",
    downside: "keeps classes from being garbage-collected",
    cases: [
      {
        input: "class A { m() {} }; look up m, then drop A",
        build: () => {
          const { prototype } = generateClass("A", "m() {}");
          return { queries: [[prototype, "m"]], collectable: prototype };
        },
      },
    ],
  },
];
