// How a question asks the generator of hierarchies for programs. Everything here is JavaScript source, as text.

/** It is generated only while all of its traits are switched on. Without any, it is part of plain classes. */
export interface Feature {
  traits?: string[];
}

export function under<const Item extends object>(traits: string[], ...items: Item[]): (Item & Feature)[] {
  return items.map((item) => ({ ...item, traits }));
}

export interface KeyFeature extends Feature {
  /** Text, or else the source of a symbol. A plain key has neither. */
  name?: string;
  symbol?: string;
}

/** In these, `#` is a number that no other value has, `KEY` the member's key, and `OTHER` an instance of an earlier class. */
export interface ValueFeature extends Feature {
  source?: string;
  /** In place of `source`: the functions of a property descriptor. */
  accessors?: string;
  /** The same as a member of a class body. */
  inBody?: string;
  isFunction?: boolean;
}

/** The pieces that a query is made of. */
export interface QueryParts {
  /** A prototype, an instance or a class, as the recipe's `subject` says, or what a trait puts in its place. */
  subject: string;
  /** The subject's class, and another class with an instance of it. */
  type: string;
  other: string;
  otherInstance: string;
  key: string;
  /** Several keys as plain text. */
  names: string[];
}

export interface AskFeature extends Feature {
  ask: (parts: QueryParts) => string[];
}

export interface TraitWords {
  name: string;
  summary: string;
  /** What failing it means, as words that follow "it", such as "misses a method that is added later". */
  downside?: string;
}

export interface Recipe<Query extends unknown[] = unknown[], Setup = unknown> {
  /** The generator's traits by name, and the question's own. The ordinary ones go first, since later ones build on them. */
  traits: (string | TraitWords)[];
  /** Gives the source of each argument of one lookup. */
  ask: AskFeature["ask"];
  /** The default is `prototype`. */
  subject?: "prototype" | "instance" | "class";
  /** What the classes declare. The default is `methods`. */
  holds?: "methods" | "setters" | "fields" | "routes" | "registrations";
  /** The source of what `create` is given. `picks` are some classes, in any order and with repeats. */
  setup?: (hierarchy: { classes: string[]; picks: string[]; lastInstance: string }) => string;
  /** The traits that a query relies on, where only the live objects show that. It is left out unless all are on. */
  needs?: (query: Query, setup: Setup) => (string | false)[];
  asks?: AskFeature[];
  keys?: KeyFeature[];
  values?: ValueFeature[];
  /** More members for a class. `fields` are the keys of its own. */
  body?: (about: { fields: string[]; isRoot: boolean; isMarked: boolean }) => string;
  /** The symbol under which a class announces a member, unless the trait `unmarked` is on. */
  marker?: string;
  /** A throw of the reference is an answer. Otherwise such a query lies outside the question. */
  errorsAreAnswers?: boolean;
  /** The rule promises a new object each time, so a shared one is a failure and not a note. */
  answersAreNew?: boolean;
}
