import type { Trait, TraitCase } from "../../lookup/question.ts";
import type { Workload } from "../../lookup/workload.ts";
import type { GeneratedClass } from "../generate-classes.ts";
import { baseAndSubclass } from "../small-classes.ts";
import { addWatchedGetter } from "../watched-getter.ts";
import { type BaseClass, type IsOverridden, OVERRIDES } from "./rule.ts";

type Details = Partial<Workload<IsOverridden, BaseClass>>;

function withBase(
  change: string,
  arrange: (B: GeneratedClass, A: GeneratedClass) => Details | undefined,
): TraitCase<IsOverridden, BaseClass> {
  return {
    input: `class A { m() {} } is the base; class B extends A {}; ${change}`,
    build: () => {
      const { A, B } = baseAndSubclass("m() {}");
      return { setup: { base: A.prototype }, queries: [[new B(), "m"]], ...arrange(B, A) };
    },
  };
}

function override(owner: object, member: unknown): undefined {
  Object.assign(owner, { m: member, [OVERRIDES]: "m" });
}

export const traits: Trait<IsOverridden, BaseClass>[] = [
  {
    name: "inherited",
    summary: "A method that the base itself inherits is not overridden.",
    downside: "mishandles what the base class inherits or declares",
    cases: [withBase("ask about toString", (B) => ({ queries: [[new B(), "toString"]] }))],
  },
  {
    name: "aliases",
    summary: "A subclass that declares the base's own function again has overridden it.",
    downside: "misses an override that reuses the base's function",
    cases: [withBase("B.prototype.m = A.prototype.m", (B, A) => override(B.prototype, A.prototype.m))],
  },
  {
    name: "accessors",
    summary: "A getter may override a method, and never runs.",
    downside: "runs getters",
    cases: [
      withBase("B declares get m() { throw }", (B) => {
        B.prototype[OVERRIDES] = "m";
        return { sideEffect: addWatchedGetter(B.prototype, "m") };
      }),
    ],
  },
  {
    name: "unmarked",
    summary: "A subclass may override without announcing it.",
    downside: "needs every class to cooperate",
    cases: [withBase("B declares m and sets no flag", (B) => void Reflect.set(B.prototype, "m", () => {}))],
  },
  {
    name: "fields",
    summary: "One instance may override the method while another of its class does not.",
    downside: "mishandles a member that is on one instance and not on its class",
    cases: [
      withBase("of two instances, the second has a field m", (B) => {
        const instances = [new B(), new B()] as const;
        override(instances[1], () => {});
        return { queries: instances.map((instance) => [instance, "m"]) };
      }),
    ],
  },
  {
    name: "mutation",
    summary: "Answers follow an override that is added later.",
    downside: "misses a method that is added or removed later",
    cases: [
      withBase("ask, add m to B, ask", (B) => ({
        queries: [new B(), new B()].map((instance) => [instance, "m"]),
        changes: { 1: () => Reflect.set(B.prototype, "m", () => {}) },
      })),
    ],
  },
];
