// Reflection for the find-setter question.
import { type MemberName, ownValue } from "../../lookup/chain.ts";
import { NoSuchMethodError } from "../../lookup/reflection.ts";
import { signatureOf } from "../../lookup/signatures.ts";

export interface Setter {
  name: MemberName;
  /** The prototype of its parameter's type. */
  takes: object;
}

/** What the own member takes, if it is a method with one declared parameter type that no nearer class hides. */
function typeTakenBy(prototype: object, owner: object, name: MemberName): object | undefined {
  const member = ownValue(owner, name);
  const params = typeof member === "function" ? signatureOf(owner, name, member) : undefined;
  if (params?.length !== 1) return undefined;
  for (let nearer = prototype; nearer !== owner; nearer = Object.getPrototypeOf(nearer))
    if (Object.hasOwn(nearer, name)) return undefined;
  return params[0]?.prototype;
}

/** Nearest class first. */
export function getSetters(prototype: object): Setter[] {
  const setters: Setter[] = [];
  for (let owner: object | null = prototype; owner !== null; owner = Object.getPrototypeOf(owner)) {
    for (const name of Reflect.ownKeys(owner)) {
      const takes = typeTakenBy(prototype, owner, name);
      if (takes !== undefined) setters.push({ name, takes });
    }
  }
  return setters;
}

/** Stops at the first setter that declares exactly this type, and throws a `NoSuchMethodError` if none does. */
export function getExactSetter(prototype: object, type: object | null): MemberName {
  for (let owner: object | null = prototype; owner !== null; owner = Object.getPrototypeOf(owner)) {
    for (const name of Reflect.ownKeys(owner)) if (typeTakenBy(prototype, owner, name) === type) return name;
  }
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
