// Chains that are not plain, named classes ending in this realm's Object.prototype.
import { runInNewContext } from "node:vm";
import type { Trait } from "../../lookup/question.ts";
import { generateClass } from "../generate-classes.ts";
import { baseAndSubclass } from "../small-classes.ts";
import type { FindDeclaringClass } from "./rule.ts";

function objectOfAnotherRealm(): object {
  if (typeof process === "object" && process.versions?.node) return runInNewContext("({})");
  const { contentWindow } = document.body.appendChild(document.createElement("iframe"));
  return new (contentWindow as unknown as typeof globalThis).Object();
}

export const shapeTraits: Trait<FindDeclaringClass, void>[] = [
  {
    name: "null-prototype",
    summary: "The chain may end in an object with no prototype.",
    downside: "fails on an object with no prototype",
    cases: [
      {
        input: "an object whose prototype has no prototype and declares m",
        build: () => {
          const start: object = Object.create(Object.assign(Object.create(null), { m(): void {} }));
          return { queries: ["m", "toString"].map((name) => [start, name]) };
        },
      },
    ],
  },
  {
    name: "mixins",
    summary: "Anonymous classes may sit in the chain.",
    downside: "fails on anonymous classes",
    cases: [
      {
        input: "class A { m() {} }; class B extends (class extends A { mixed() {} }) {}",
        build: () => {
          const B = generateClass("B", "", generateClass("", "mixed() {}", generateClass("A", "m() {}")));
          return { queries: ["m", "mixed"].map((name) => [B.prototype, name]) };
        },
      },
    ],
  },
  {
    name: "proxies",
    summary: "The start may be a Proxy around an instance.",
    downside: "can be misled by a Proxy",
    cases: [
      {
        input: "class A { m() {} }; class B extends A {}; start at new Proxy(new B(), {})",
        build: () => ({ queries: [[new Proxy(new (baseAndSubclass("m() {}").B)(), {}), "m"]] }),
      },
      {
        input: "the same, with a Proxy whose has trap denies everything",
        build: () => ({ queries: [[new Proxy(new (baseAndSubclass("m() {}").B)(), { has: () => false }), "m"]] }),
      },
    ],
  },
  {
    name: "realms",
    summary: "An object from another realm has that realm's Object.prototype.",
    downside: "fails on objects from another realm, such as an iframe",
    cases: [
      {
        input: "an object from vm.runInNewContext, or in a browser from an iframe",
        build: () => ({ queries: [[objectOfAnotherRealm(), "toString"]] }),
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
        build: () => ({ queries: ["m() {}", ""].map((body) => [generateClass("A", body).prototype, "m"]) }),
      },
    ],
  },
];
