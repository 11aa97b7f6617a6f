// The counterparts of Java's reflection calls, which the post's two versions are written against.
import type { MemberName } from "./chain.ts";
import { hasSignature, type Signature } from "./signatures.ts";

export class NoSuchMethodError extends Error {}

/** Throws a `NoSuchMethodError` unless `owner` itself declares the member. */
export function getDeclaredMethod(owner: object, name: MemberName, params?: Signature): PropertyDescriptor {
  const member = Object.getOwnPropertyDescriptor(owner, name);
  if (member !== undefined && (params === undefined || hasSignature(owner, name, params))) return member;
  throw new NoSuchMethodError(String(name));
}

export function getDeclaredMembers(owner: object): MemberName[] {
  return Reflect.ownKeys(owner);
}
