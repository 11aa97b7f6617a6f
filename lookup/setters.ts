// Reflection for the find-setter question.
import { type MemberName, ownValue } from "./chain.ts";
import { NoSuchMethodError } from "./reflection.ts";
import { signatureOf } from "./signatures.ts";

export interface Setter {
  name: MemberName;
  /** The prototype of its parameter's type. */
  takes: object;
}

/** The methods with one declared parameter type, nearest class first. A subclass's member hides the base's. */
export function getSetters(prototype: object): Setter[] {
  const setters: Setter[] = [];
  const seen = new Set<MemberName>();
  for (let owner: object | null = prototype; owner !== null; owner = Object.getPrototypeOf(owner)) {
    for (const name of Reflect.ownKeys(owner)) {
      if (seen.has(name)) continue;
      seen.add(name);
      const member = ownValue(owner, name);
      const params = typeof member === "function" ? signatureOf(owner, name, member) : undefined;
      if (params?.length === 1 && params[0]) setters.push({ name, takes: params[0].prototype });
    }
  }
  return setters;
}

/** Throws a `NoSuchMethodError` unless a setter declares exactly this type. */
export function getExactSetter(setters: Setter[], type: object | null): Setter {
  for (const setter of setters) if (setter.takes === type) return setter;
  throw new NoSuchMethodError("no setter declares exactly this type");
}

/** Of the setters that the type can be assigned to, the one whose own type is closest to it. */
export function closestSetter(setters: Setter[], type: object | null): Setter | undefined {
  for (let link = type; link !== null; link = Object.getPrototypeOf(link)) {
    for (const setter of setters) if (setter.takes === link) return setter;
  }
  return undefined;
}

export function typeOfValue(value: unknown): object | null {
  return value === null || value === undefined ? Object.prototype : Object.getPrototypeOf(value);
}
