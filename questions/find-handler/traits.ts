import type { Trait } from "../../lookup/question.ts";
import type { Workload } from "../../lookup/workload.ts";
import { generateClass } from "../generate-classes.ts";
import { baseAndSubclass } from "../small-classes.ts";
import type { FindHandler, Handler, Registry } from "./rule.ts";

function dispatch(types: Handler["type"][], ...messages: object[]): Workload<FindHandler, Registry> {
  return { setup: { handlers: types.map((type) => ({ type })) }, queries: messages.map((message) => [message]) };
}

export const traits: Trait<FindHandler, Registry>[] = [
  {
    name: "most-specific",
    summary: "The handler for the nearest class wins, whatever the order of registration.",
    downside: "may pick a less specific handler",
    cases: [
      {
        input: "class B extends A; handlers for A, B, Object and B again; send an A and a B",
        build: () => {
          const { A, B } = baseAndSubclass("");
          return dispatch([A, B, Object, B], new A(), new B());
        },
      },
    ],
  },
  {
    name: "unhandled",
    summary: "A message that no handler takes gets null, even one with no prototype.",
    downside: "fails on a message that no handler takes",
    cases: [
      {
        input: "a handler for Date; send {} and Object.create(null)",
        build: () => dispatch([Date], {}, Object.create(null)),
      },
    ],
  },
  {
    name: "same-name",
    summary: "Two message classes may share a name.",
    downside: "confuses classes that share a name",
    cases: [
      {
        input: "two classes named A, each with a handler",
        build: () => {
          const types = [generateClass("A", ""), generateClass("A", "")];
          return dispatch(types, ...types.map((Type) => new Type()));
        },
      },
    ],
  },
  {
    name: "special-names",
    summary: "A message may have a field named constructor.",
    downside: "mishandles names such as constructor and __proto__",
    cases: [
      {
        input: "handlers for Date and Object; send { constructor: Date }",
        build: () => dispatch([Date, Object], { constructor: Date }),
      },
    ],
  },
  {
    name: "has-instance",
    summary: "A class may redefine instanceof, which does not change a message's class.",
    downside: "is misled by a class that redefines instanceof",
    cases: [
      {
        input: "class A { static [Symbol.hasInstance]() { return true; } }; a handler for A; send {}",
        build: () => dispatch([generateClass("A", "static [Symbol.hasInstance]() { return true; }")], {}),
      },
    ],
  },
  {
    name: "mutation",
    summary: "Answers follow a class that is given another parent later.",
    downside: "misses a class that is given another parent later",
    cases: [
      {
        input: "class B extends A; handlers for A and Date; send a B, make B extend Date, send a B",
        build: () => {
          const { A, B } = baseAndSubclass("");
          const changes = { 1: () => Object.setPrototypeOf(B.prototype, Date.prototype) };
          return { ...dispatch([A, Date], new B(), new B()), changes };
        },
      },
      {
        input: "handlers for the unrelated classes A and B; send a B, make B extend A, send a B",
        build: () => {
          const [A, B] = [generateClass("A", ""), generateClass("B", "")];
          return {
            ...dispatch([A, B], new B(), new B()),
            changes: { 1: () => Object.setPrototypeOf(B.prototype, A.prototype) },
          };
        },
      },
    ],
  },
  {
    name: "collectable",
    summary: "A message's class can still be garbage-collected.",
    downside: "keeps classes from being garbage-collected",
    cases: [
      {
        input: "class B extends A; a handler for A; send a B, then drop B",
        build: () => {
          const { A, B } = baseAndSubclass("");
          return { ...dispatch([A], new B()), collectable: B.prototype };
        },
      },
    ],
  },
];
