// Classes with registrations, for both metadata questions.
import { ownValue, prototypeChain, type Type } from "../../lookup/chain.ts";
import type { Registration } from "../../lookup/registrations.ts";
import { compileChain, fewerWhenDeep, numbered, times } from "../generate-classes.ts";

// A framework asks about many classes, so no engine can specialise the code for one.
export const CHAINS = 8;
const MOST_ENTRIES_PER_CLASS = 8;

export function entriesOf(target: Type, keys: string[]): Registration[] {
  return keys.map((key) => ({ target, key, value: { key } }));
}

export const twoKeysAt = (level: number): string[] => numbered(`level${level}Key`, 2);

/** Level 0 is the root. Parents register first, as decorators do. */
export function registeredChains(
  depth: number,
  keysAt: (level: number) => string[],
  count = fewerWhenDeep(CHAINS, depth),
): { leaves: Type[]; registrations: Registration[] } {
  const chains = times(
    count,
    compileChain(depth, () => ""),
  );
  const keys = times(depth, keysAt);
  return {
    leaves: chains.map(({ leaf }) => leaf),
    registrations: chains.flatMap(({ classes }) =>
      classes.flatMap((type, level) => entriesOf(type, keys[level] as string[])),
    ),
  };
}

const ancestry = (type: Type): Type[] =>
  prototypeChain(type).filter((link) => typeof link === "function" && link !== Function.prototype) as Type[];

/** An ES5 subclass may chain only its prototype. Libraries differ on whether that counts as extending. */
function extendsPlainly(type: Type): boolean {
  const prototypes = prototypeChain(type.prototype).filter((link) => link !== Object.prototype);
  const classes = ancestry(type);
  return (
    prototypes.length === classes.length &&
    classes.every(
      (each, index) => each.prototype === prototypes[index] && ownValue(each.prototype, "constructor") === each,
    )
  );
}

/** Each class and ancestor registers its first few members, as if they were decorated. */
export function registeredMembers(all: Type[]): { classes: Type[]; registrations: Registration[] } {
  const classes = all.filter(extendsPlainly);
  const parentsFirst = new Set(classes.flatMap((type) => ancestry(type).reverse()));
  const keysOf = ({ prototype }: Type): string[] =>
    Object.getOwnPropertyNames(prototype).slice(0, MOST_ENTRIES_PER_CLASS);
  return { classes, registrations: [...parentsFirst].flatMap((type) => entriesOf(type, keysOf(type))) };
}
