// The traits that the generator knows. features.ts, forms.ts and actions.ts say what each one switches on.
import type { Recipe, TraitWords } from "./recipe.ts";

/** Tried first, and never a limit. */
export const PLAIN = "plain-classes";

/** Tried last, for every question. It also takes the blame for what one program's lookups do to a later one's. */
export const SHARED_STATE = "shared-state";

const WORDS: Record<string, [summary: string, downside: string]> = {
  [PLAIN]: ["Ordinary classes, with ordinary members and names.", "is wrong on plain classes"],
  unmarked: ["A class need not announce its members.", "needs every class to cooperate"],
  inherited: [
    "What a base class declares or inherits counts as the rule says.",
    "mishandles what the base class inherits or declares",
  ],
  overriding: [
    "A name may be declared more than once, and the nearest counts.",
    "mishandles what a subclass overrides",
  ],
  "not-callable": ["A member may be any value, and not only a function.", "mishandles a member that is no function"],
  "falsy-values": ["A value may be 0, null, undefined or NaN.", "passes over values such as 0 and undefined"],
  "function-kinds": [
    "A function may be async, a generator, bound, native or a class.",
    "mishandles functions such as async ones",
  ],
  accessors: [
    "A member may be a getter or a setter, which runs only if the rule says so.",
    "runs or mishandles getters",
  ],
  attributes: ["A property may be enumerable or not, read-only or fixed.", "mishandles a property's attributes"],
  symbols: ["A name may be a symbol, and two symbols may look alike.", "mishandles a name that is a symbol"],
  "special-names": [
    "A name may be constructor, __proto__, a number, or any other text.",
    "mishandles names such as constructor and __proto__",
  ],
  statics: ["A static member belongs to the class, and not to its prototype.", "mishandles static members"],
  fields: [
    "One instance may have a member that its class, or another instance, lacks.",
    "mishandles a member that is on one instance and not on its class",
  ],
  signatures: ["With parameter types, the search goes on past members that have others.", "ignores parameter types"],
  "has-instance": [
    "A class may redefine instanceof, which changes no chain.",
    "is misled by a class that redefines instanceof",
  ],
  "same-name": ["Two classes may share a name, as after minifying.", "confuses classes that share a name"],
  mixins: ["Anonymous classes may sit in the chain.", "fails on anonymous classes"],
  "plain-objects": [
    "A chain may be made of constructor functions and bare objects.",
    "fails on a chain that is not made of classes",
  ],
  "separate-links": [
    "A class and its prototype may have different parents, as with Object.create or util.inherits.",
    "departs from the rule where a class and its prototype have different parents",
  ],
  "native-bases": ["A class may extend a built-in one, such as Error or Map.", "fails on subclasses of Error or Map"],
  "null-prototype": ["The chain may end in an object with no prototype.", "fails on an object with no prototype"],
  "frozen-classes": [
    "A class, a prototype or an instance may be frozen or sealed.",
    "fails on a frozen class or object",
  ],
  proxies: ["A class or an object may be a Proxy.", "can be misled by a Proxy"],
  realms: [
    "A class or a function may come from another realm, with its own Object.",
    "fails on objects from another realm, such as an iframe",
  ],
  "late-registration": [
    "Answers follow a registration that is made after a lookup.",
    "misses what is registered after the first lookup",
  ],
  replacement: [
    "Answers follow a member that is replaced later, as by a spy.",
    "misses a method that is replaced later",
  ],
  mutation: ["Answers follow a member or a parent that changes after a lookup.", "misses later changes to a class"],
  "polluted-prototype": ["Object.prototype may have an enumerable addition.", "sees what is added to Object.prototype"],
  "long-chains": ["A chain may be a thousand classes long.", "fails on a very long chain"],
  [SHARED_STATE]: [
    "An answer does not depend on what a lookup from an earlier create() was asked.",
    "gives answers that depend on earlier, unrelated lookups",
  ],
};

export const GENERATED_TRAITS = Object.keys(WORDS).filter((name) => name !== PLAIN && name !== SHARED_STATE);

/** What applies wherever there is a chain, in the order in which they are tried. */
export const OF_ANY_CHAIN = [
  "same-name",
  "mixins",
  "plain-objects",
  "separate-links",
  "native-bases",
  "null-prototype",
  "frozen-classes",
  "proxies",
  "realms",
  "mutation",
  "long-chains",
];

/** What applies wherever members are looked at. */
export const OF_ANY_MEMBER = [
  "falsy-values",
  "function-kinds",
  "accessors",
  "attributes",
  "symbols",
  "special-names",
  "fields",
];

/** In the order in which they are tried. */
export function traitsOf({ traits }: Pick<Recipe, "traits">): TraitWords[] {
  return [PLAIN, ...traits, SHARED_STATE].map((trait) =>
    typeof trait === "string" ? { name: trait, summary: WORDS[trait]?.[0] ?? "", downside: WORDS[trait]?.[1] } : trait,
  );
}
