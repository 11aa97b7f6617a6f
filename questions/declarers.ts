import { isObjectPrototype, type MemberName, prototypeChain } from "../lookup/chain.ts";

/** For each name that is declared more than once above `start`, the objects that declare it, nearest first. */
export function redeclared(start: object): [name: MemberName, owners: object[]][] {
  const owners = new Map<MemberName, object[]>();
  for (const owner of prototypeChain(start).filter((link) => !isObjectPrototype(link))) {
    for (const name of Reflect.ownKeys(owner))
      if (name !== "constructor") owners.set(name, [...(owners.get(name) ?? []), owner]);
  }
  return [...owners].filter(([, { length }]) => length > 1);
}
