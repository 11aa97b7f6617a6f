import { type MemberName, type Method, ownValue, type Type } from "./chain.ts";

export type Signature = readonly Type[];

// Global, so that the package and every bundled copy of this file see the same declarations.
const REGISTRY: unique symbol = Symbol.for("lookup-bench.signatures");
const shared = globalThis as { [REGISTRY]?: WeakMap<object, Signature> };

const metadata = Reflect as {
  getOwnMetadata?: (key: string, owner: object, name: MemberName) => Signature | undefined;
};

/** Records the parameter types of a function, and returns the function. */
export function declareSignature<Fn extends Method>(fn: Fn, types: Signature): Fn {
  shared[REGISTRY] ??= new WeakMap();
  shared[REGISTRY].set(fn, [...types]);
  return fn;
}

/** The types from `declareSignature`, or else from TypeScript's decorator metadata. */
export function signatureOf(owner: object, name: MemberName, fn: object): Signature | undefined {
  return shared[REGISTRY]?.get(fn) ?? metadata.getOwnMetadata?.("design:paramtypes", owner, name);
}

export function sameTypes(a: Signature, b: Signature): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index] !== b[index]) return false;
  }
  return true;
}

/** Whether the own member is a function with exactly these parameter types or, if it declares none, this many. */
export function hasSignature(owner: object, name: MemberName, params: Signature): boolean {
  const member = ownValue(owner, name);
  if (typeof member !== "function") return false;
  const types = signatureOf(owner, name, member);
  return types === undefined ? member.length === params.length : sameTypes(types, params);
}
