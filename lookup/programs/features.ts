// What a program may vary, by the parts of the language. In each list the plainest comes first, and failures shrink to it.
import { type ActionFeature, actionsFor } from "./actions.ts";
import { type FormFeature, formsFor } from "./forms.ts";
import { type AskFeature, type Feature, type KeyFeature, type Recipe, under, type ValueFeature } from "./recipe.ts";

export type Place = "home" | "prototype" | "static" | "instance" | "second instance";

/** In a `source` here, `X` is a class and `x` its instance. */
export interface Features {
  keys: KeyFeature[];
  values: ValueFeature[];
  attributes: (Feature & { flipped?: "enumerable" | "writable" | "configurable" })[];
  places: (Feature & { place: Place })[];
  signatures: (Feature & { source?: string })[];
  forms: FormFeature[];
  locks: (Feature & { source?: string })[];
  subjects: (Feature & { source: string })[];
  asks: AskFeature[];
  actions: ActionFeature[];
  pollutions: (Feature & { isPolluted?: boolean })[];
}

const sources = (...texts: string[]): { source: string }[] => texts.map((source) => ({ source }));

const SPECIAL_NAMES = [
  ...["constructor", "__proto__", "toString", "hasOwnProperty", "name", "length", "prototype"],
  ...["", "0", "10", "-1", "a b", "a.b", 'a"b', "\u00e9", "_hidden", "$m", "Upper", "undefined"],
];

const KEYS: KeyFeature[] = [
  {},
  ...under(["special-names"], ...SPECIAL_NAMES.map((name) => ({ name }))),
  ...under<KeyFeature>(
    ["symbols"],
    ...["s1", "s2", 'Symbol.for("m")', "Symbol.iterator"].map((symbol) => ({ symbol })),
    {
      name: "Symbol(m)",
    },
  ),
];

const METHOD = { source: "function () { return #; }", inBody: "KEY() { return #; }", isFunction: true };
const FUNCTIONS = [
  { source: "async function () { return #; }", inBody: "async KEY() { return #; }" },
  { source: "function* () { yield #; }", inBody: "*KEY() { yield #; }" },
  { source: "async function* () { yield #; }", inBody: "async *KEY() { yield #; }" },
  ...sources(
    "() => #",
    "class {}",
    "function () { return #; }.bind(null)",
    "new Proxy(() => #, {})",
    "Object.prototype.valueOf",
  ),
].map((value) => ({ ...value, isFunction: true }));
const DATA = sources("#", '"text #"', "{ id: # }", "[#]", "true", "#n", 'Symbol("#")', "{ call() {}, length: 0 }");
const FALSY = sources("undefined", "null", "0", "-0", '""', "false", "NaN");
const GETTER = "getterRan();";
const UNLESS_PROTOTYPE = 'return Object.hasOwn(this, "constructor") ? undefined : Object.prototype.valueOf;';
const ACCESSORS = [
  { accessors: `get() { ${GETTER} return #; }`, inBody: `get KEY() { ${GETTER} return #; }` },
  { accessors: `get() { ${GETTER} return Object.prototype.valueOf; }, set(value) {}` },
  // What these give depends on the object that they are read from.
  { accessors: `get() { ${GETTER} return () => this; }`, inBody: `get KEY() { ${GETTER} return () => this; }` },
  { accessors: `get() { ${GETTER} ${UNLESS_PROTOTYPE} }`, inBody: `get KEY() { ${GETTER} ${UNLESS_PROTOTYPE} }` },
  { accessors: "set(value) {}", inBody: "set KEY(value) {}" },
];

function valuesFor({ holds = "methods" }: Recipe): ValueFeature[] {
  const holdsFunctions = holds === "methods" || holds === "setters";
  const ofData = holdsFunctions ? ["not-callable"] : holds === "routes" ? ["plain-values"] : [];
  return [
    ...(holdsFunctions ? [METHOD] : holds === "routes" ? sources("OTHER") : []),
    ...under(ofData, ...DATA),
    ...under([...ofData, "falsy-values"], ...FALSY),
    ...(holdsFunctions
      ? under(["function-kinds"], ...FUNCTIONS)
      : under([...ofData, "function-kinds"], METHOD, ...FUNCTIONS)),
    ...under(
      ["signatures"],
      ...["a", "a, b"].map((list) => ({
        source: `function (${list}) {}`,
        inBody: `KEY(${list}) {}`,
        isFunction: true,
      })),
    ),
    ...under(["accessors"], ...ACCESSORS),
    ...(holdsFunctions ? under(["realms"], { source: 'realm.eval("() => #")', isFunction: true }) : []),
  ];
}

function subjectsFor({ subject = "prototype", holds, traits }: Recipe): Features["subjects"] {
  if (subject === "class") return sources("X");
  const usual = subject === "prototype" ? "X.prototype" : "x";
  // It has members that its class does not give it, and they are not enumerable.
  const ofPrototypeAsInstance = [
    "plain-objects",
    "fields",
    ...(traits.filter((trait) => trait === "attributes") as string[]),
  ];
  return [
    { source: usual },
    ...under(["fields"], ...sources("x", "x2")),
    ...under(["statics"], { source: "X" }),
    ...under(["plain-objects"], ...sources("{}", ...(subject === "prototype" ? ["Object.prototype"] : []))),
    ...(subject === "instance" ? under(ofPrototypeAsInstance, { source: "X.prototype" }) : []),
    ...under(["null-prototype"], { source: "Object.create(null)" }),
    ...under(["proxies"], { source: `new Proxy(${usual}, {})` }),
    // Its target has none of the fields that its class gives an instance.
    ...under(holds === "fields" ? ["proxies", "fields"] : ["proxies"], {
      source: "new Proxy(Object.create(X.prototype), { has: () => false })",
    }),
  ];
}

export function featuresFor(recipe: Recipe): Features {
  const { holds = "methods", ask, asks = [], keys = [], values = [] } = recipe;
  return {
    keys: [...KEYS, ...keys],
    values: [...valuesFor(recipe), ...values],
    attributes: [
      {},
      ...under(["attributes"], { flipped: "enumerable" }, { flipped: "writable" }, { flipped: "configurable" }),
    ],
    places: [
      { place: "home" },
      ...under(["statics"], { place: "static" }),
      ...under(["fields"], { place: "instance" }, { place: "second instance" }),
      ...(holds === "fields" || holds === "routes" ? under(["inherited"], { place: "prototype" }) : []),
    ],
    signatures:
      holds === "setters"
        ? [
            ...sources("[X]", "[X]", "[X]", "[Object]", "[X, X]", "[]"),
            {},
            ...under(["primitives"], ...sources("[String]", "[Number]")),
          ]
        : [
            {},
            ...under(["signatures"], ...sources("[]", "[X]", "[String]", "[String, X]", "[X, String]", "[undefined]")),
          ],
    forms: formsFor(recipe),
    locks: [
      {},
      ...under(
        ["frozen-classes"],
        ...["freeze", "seal", "preventExtensions"].flatMap((lock) =>
          sources(
            `Object.${lock}(X); Object.${lock}(X.prototype);`,
            ...(holds === "registrations" ? [] : [`Object.${lock}(x);`]),
          ),
        ),
      ),
    ],
    subjects: subjectsFor(recipe),
    asks: [{ ask }, ...asks],
    actions: actionsFor(recipe),
    pollutions: [{}, ...under(["polluted-prototype"], { isPolluted: true })],
  };
}
