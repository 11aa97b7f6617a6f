// What every question's scenarios on real classes need to know of them.

import type { Type } from "../../lookup/chain.ts";
import { prototypeChain } from "../../lookup/chain.ts";

export interface RealClasses {
  /** The scenario's name, and what its summary calls the classes' source. */
  name: string;
  origin: string;
  classes: Type[];
}

const ON_EVERY_FUNCTION = new Set(["length", "name", "prototype", "arguments", "caller"]);

/** The chain without what every object or every function inherits. */
export function classLevels(start: object): object[] {
  return prototypeChain(start).filter((owner) => owner !== Object.prototype && owner !== Function.prototype);
}

export function declaredNames(owner: object): string[] {
  return Object.getOwnPropertyNames(owner).filter((name) =>
    typeof owner === "function" ? !ON_EVERY_FUNCTION.has(name) : name !== "constructor",
  );
}

export function hasAccessor(owner: object): boolean {
  return (
    owner !== Object.prototype &&
    declaredNames(owner).some((name) => !("value" in (Object.getOwnPropertyDescriptor(owner, name) ?? {})))
  );
}

export function census(classes: Type[]): string {
  const deepest = classes.reduce((most, type) => Math.max(most, classLevels(type.prototype).length), 0);
  return `${classes.length} ${classes.length === 1 ? "class" : "classes"}, up to ${deepest} deep`;
}
