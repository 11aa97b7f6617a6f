// The traits of both metadata questions, which differ only in how a class is asked.
import type { MemberName, Type } from "../../lookup/chain.ts";
import type { Trait } from "../../lookup/question.ts";
import { type Registration, type Registrations, registrationsOf } from "../../lookup/registrations.ts";
import type { AnyLookup, Workload } from "../../lookup/workload.ts";
import { generateClass } from "../generate-classes.ts";

type Family = Record<"A" | "B" | "C" | "Sibling", Type>;
type Entry = [target: Type, key: MemberName, value: unknown];

interface Story {
  entries: Entry[];
  /** Each is asked about in turn, and then all of them again after the change. */
  asked: [target: Type, key: MemberName][];
  change?: (register: (...entry: Entry) => void) => void;
  collectable?: object;
}

const registrationOf = ([target, key, value]: Entry): Registration => ({ target, key, value });

export function metadataTraits<Lookup extends AnyLookup>(
  queryOf: (target: Type, key: MemberName) => Parameters<Lookup>,
): Trait<Lookup, Registrations>[] {
  const trait = (
    words: Omit<Trait, "cases">,
    ...stories: [input: string, tell: (family: Family) => Story][]
  ): Trait<Lookup, Registrations> => ({
    ...words,
    cases: stories.map(([input, tell]) => ({
      input: `C extends B extends A; ${input}`,
      build: (): Workload<Lookup, Registrations> & { collectable?: object } => {
        const A = generateClass("A", "");
        const B = generateClass("B", "", A);
        const { entries, asked, change, collectable } = tell({
          A,
          B,
          C: generateClass("C", "", B),
          Sibling: generateClass("Sibling", "", A),
        });
        const setup = registrationsOf(entries.map(registrationOf));
        const queries = asked.map(([target, key]) => queryOf(target, key));
        if (change === undefined) return { setup, queries, collectable };
        return {
          setup,
          queries: [...queries, ...queries],
          changes: { [queries.length]: () => change((...entry) => setup.register(registrationOf(entry))) },
        };
      },
    })),
  });

  return [
    trait(
      {
        name: "overriding",
        summary: "The nearest class wins, and within a class the latest registration.",
        downside: "may let an ancestor's entry win",
      },
      [
        "A and B register k; ask C",
        ({ A, B, C }) => ({
          entries: [
            [A, "k", 1],
            [B, "k", 2],
          ],
          asked: [[C, "k"]],
        }),
      ],
      [
        "A registers k twice; ask A",
        ({ A }) => ({
          entries: [
            [A, "k", 1],
            [A, "k", 2],
          ],
          asked: [[A, "k"]],
        }),
      ],
    ),
    trait(
      {
        name: "isolation",
        summary: "A subclass's entry reaches neither its parent nor its sibling.",
        downside: "leaks a subclass's entries to its parent or sibling",
      },
      [
        "A registers j, and B registers k; ask B, A and another subclass of A",
        ({ A, B, Sibling }) => ({
          entries: [
            [A, "j", 1],
            [B, "k", 2],
          ],
          asked: [
            [B, "k"],
            [A, "k"],
            [Sibling, "k"],
          ],
        }),
      ],
    ),
    trait(
      {
        name: "any-order",
        summary: "A parent may register after its subclass.",
        downside: "needs parents to register before their subclasses",
      },
      [
        "B registers k, and then A registers j and k; ask C",
        ({ A, B, C }) => ({
          entries: [
            [B, "k", 2],
            [A, "j", 3],
            [A, "k", 1],
          ],
          asked: [
            [C, "k"],
            [C, "j"],
          ],
        }),
      ],
    ),
    trait(
      {
        name: "late-registration",
        summary: "Answers follow a registration that is made after the first lookup.",
        downside: "misses what is registered after the first lookup",
      },
      [
        "ask B, let B register k, ask B",
        ({ B }) => ({ entries: [], asked: [[B, "k"]], change: (register) => register(B, "k", 1) }),
      ],
      [
        "C registers j; ask C, let A register k, ask C",
        ({ A, C }) => ({ entries: [[C, "j", 2]], asked: [[C, "k"]], change: (register) => register(A, "k", 1) }),
      ],
    ),
    trait(
      {
        name: "falsy-values",
        summary: "A value such as 0 or undefined overrides the parent's like any other.",
        downside: "passes over values such as 0 and undefined",
      },
      [
        "A registers 1 under j and k, and B registers 0 and undefined; ask B",
        ({ A, B }) => ({
          entries: [
            [A, "j", 1],
            [A, "k", 1],
            [B, "j", 0],
            [B, "k", undefined],
          ],
          asked: [
            [B, "j"],
            [B, "k"],
          ],
        }),
      ],
    ),
    trait({ name: "symbols", summary: "A key may be a symbol.", downside: "leaves out keys that are symbols" }, [
      "A registers Symbol.iterator; ask B",
      ({ A, B }) => ({ entries: [[A, Symbol.iterator, 1]], asked: [[B, Symbol.iterator]] }),
    ]),
    trait(
      {
        name: "special-names",
        summary: "A key may be __proto__ or toString, registered or not.",
        downside: "mishandles keys such as __proto__",
      },
      [
        "A registers __proto__; ask B for it, and for toString",
        ({ A, B }) => ({
          entries: [[A, "__proto__", 1]],
          asked: [
            [B, "__proto__"],
            [B, "toString"],
          ],
        }),
      ],
    ),
    trait(
      {
        name: "same-name",
        summary: "Two classes may share a name, as after minifying.",
        downside: "confuses classes that share a name",
      },
      [
        "A registers k; ask A, and another class named A",
        ({ A }) => ({
          entries: [[A, "k", 1]],
          asked: [
            [A, "k"],
            [generateClass("A", ""), "k"],
          ],
        }),
      ],
    ),
    trait(
      {
        name: "frozen-classes",
        summary: "A class may be frozen before it registers.",
        downside: "fails on a frozen class",
      },
      [
        "A is frozen, and registers k; ask B",
        ({ A, B }) => ({ entries: [[Object.freeze(A), "k", 1]], asked: [[B, "k"]] }),
      ],
    ),
    trait(
      {
        name: "mutation",
        summary: "Answers follow a class that is given another parent later.",
        downside: "misses a class that is given another parent later",
      },
      [
        "B registers k, and C registers j; ask C, make it extend A, ask C",
        ({ A, B, C }) => ({
          entries: [
            [B, "k", 1],
            [C, "j", 2],
          ],
          asked: [[C, "k"]],
          change: () => {
            Object.setPrototypeOf(C, A);
            Object.setPrototypeOf(C.prototype, A.prototype);
          },
        }),
      ],
    ),
    trait(
      {
        name: "collectable",
        summary: "A class that has registered can still be garbage-collected.",
        downside: "keeps classes from being garbage-collected",
      },
      [
        "C registers k; ask C, then drop it",
        ({ C }) => ({ entries: [[C, "k", 1]], asked: [[C, "k"]], collectable: C }),
      ],
    ),
  ];
}
