// Kinds of member that a lookup may miss or mishandle.
import type { Method } from "../../lookup/chain.ts";
import type { Trait, TraitCase } from "../../lookup/question.ts";
import { declareSignature, type Signature } from "../../lookup/signatures.ts";
import { baseAndSubclass } from "../small-classes.ts";
import { addWatchedGetter } from "../watched-getter.ts";
import type { FindDeclaringClass } from "./rule.ts";

type Case = TraitCase<FindDeclaringClass, void>;

function besideGetter(name: string): Case {
  return {
    input: `class A { m() {} get g() { throw } }; class B extends A {}; look up ${name}`,
    build: () => {
      const { A, B } = baseAndSubclass("m() {}");
      return { queries: [[B.prototype, name]], sideEffect: addWatchedGetter(A.prototype, "g") };
    },
  };
}

function fromSubclass(bodyOfA: string, start: "B" | "B.prototype" | "new B()", name: string): Case {
  return {
    input: `class A { ${bodyOfA} }; class B extends A {}; look up ${name} from ${start}`,
    build: () => {
      const { B } = baseAndSubclass(bodyOfA);
      return { queries: [[{ B, "B.prototype": B.prototype, "new B()": new B() }[start], name]] };
    },
  };
}

function shadowedBy(types: Signature): Case {
  return {
    input: `A declares f(String); B extends A and declares f(${types.map((type) => type.name).join(", ")})`,
    build: () => {
      const { A, B } = baseAndSubclass("f(text) {}", "f(text) {}");
      declareSignature(A.prototype.f as Method, [String]);
      declareSignature(B.prototype.f as Method, types);
      const asked = [[String], types, undefined, [Date]];
      return { queries: asked.map((params) => [B.prototype, "f", params]) };
    },
  };
}

export const memberTraits: Trait<FindDeclaringClass, void>[] = [
  {
    name: "accessors",
    summary: "A getter is found like any member, and never runs.",
    downside: "runs getters",
    cases: [besideGetter("m"), besideGetter("g")],
  },
  {
    name: "symbols",
    summary: "Names may be symbols, declared or not.",
    downside: "mishandles a name that is a symbol",
    cases: [
      {
        input: "class A { [Symbol.iterator]() {} }; class B extends A {}",
        build: () => ({ queries: [[baseAndSubclass("[Symbol.iterator]() {}").B.prototype, Symbol.iterator]] }),
      },
      {
        input: "two symbols with one description, of which A declares the first",
        build: () => {
          const { A, B } = baseAndSubclass("");
          const [declared, undeclared] = [Symbol("m"), Symbol("m")];
          A.prototype[declared] = (): void => {};
          return { queries: [declared, undeclared].map((name) => [B.prototype, name]) };
        },
      },
    ],
  },
  {
    name: "statics",
    summary: "A static member is found from the class, and not from its prototype.",
    downside: "mishandles static members",
    cases: [fromSubclass("static f() {}", "B", "f"), fromSubclass("static f() {}", "B.prototype", "f")],
  },
  {
    name: "fields",
    summary: "A field belongs to the instance, and not to its class.",
    downside: "mishandles a member that is on one instance and not on its class",
    cases: [
      fromSubclass("f = () => {};", "new B()", "f"),
      fromSubclass("f = () => {};", "B.prototype", "f"),
      fromSubclass("f = undefined;", "new B()", "f"),
    ],
  },
  {
    name: "special-names",
    summary: "Names that every object inherits are looked up like any other.",
    downside: "mishandles names such as constructor and __proto__",
    cases: [
      ...["constructor", "hasOwnProperty", "__proto__"].map((name) => fromSubclass("", "B.prototype", name)),
      fromSubclass("hasOwnProperty() { return true; }", "B.prototype", "toString"),
    ],
  },
  {
    name: "signatures",
    summary: "With parameter types, the search goes on past members that have others.",
    downside: "ignores parameter types",
    cases: [
      ...[[], [String, Number], [Number]].map(shadowedBy),
      {
        input: "class A { f(a) {} }; class B extends A { f() {} }, with no types declared",
        build: () => ({ queries: [[baseAndSubclass("f(a) {}", "f() {}").B.prototype, "f", [String]]] }),
      },
      {
        input: "class A { f() {} }; class B extends A { get f() { throw } }",
        build: () => {
          const { B } = baseAndSubclass("f() {}");
          return { queries: [[B.prototype, "f", []]], sideEffect: addWatchedGetter(B.prototype, "f") };
        },
      },
    ],
  },
];
