import { defineQuestion, type Trait } from "../../lookup/question.ts";
import declaringClass from "../declaring-class/question.ts";
import { baseAndSubclass } from "../small-classes.ts";
import { type FindDescriptor, findDescriptor } from "./rule.ts";

// The same inputs break both questions, and this one has no parameter types.
const shared = declaringClass.traits?.filter(({ name }) => name !== "signatures") as unknown as Trait<
  FindDescriptor,
  void
>[];

const own: Trait<FindDescriptor, void>[] = [
  {
    name: "attributes",
    summary: "The descriptor has the property's real attributes.",
    downside: "gets a property's attributes wrong",
    cases: [
      {
        input: "class A { m() {} set s(value) {} }, with its prototype frozen; class B extends A {}",
        build: () => {
          const { A, B } = baseAndSubclass("m() {} set s(value) {}");
          Object.freeze(A.prototype);
          return { queries: ["m", "s"].map((name) => [B.prototype, name]) };
        },
      },
    ],
  },
  {
    name: "replacement",
    summary: "Answers follow a method that is replaced later, as by a spy.",
    downside: "misses a method that is replaced later",
    cases: [
      {
        input: "class A { m() {} }; class B extends A {}; look up m, replace it in A, look up",
        build: () => {
          const { A, B } = baseAndSubclass("m() {}");
          return {
            queries: ["m", "m"].map((name) => [B.prototype, name]),
            changes: { 1: () => Reflect.set(A.prototype, "m", () => {}) },
          };
        },
      },
    ],
  },
];

export default defineQuestion({
  ...findDescriptor,
  rivals: ["owner-first", "descriptor-cache"],
  since: "0.2",
  traits: [...shared, ...own],
  defaults: { wide: [1, 2, 4, 8, 16, 32], miss: [8], mixed: [8], "node-builtins": [], dom: [] },
});
