import { type MemberName, prototypeChain } from "../../lookup/chain.ts";
import { hasSignature } from "../../lookup/signatures.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { FindDeclaringClass } from "../../questions/declaring-class/rule.ts";

function indexMembers(start: object): Map<MemberName, object> {
  const owners = new Map<MemberName, object>();
  for (const owner of prototypeChain(start).reverse())
    for (const name of Reflect.ownKeys(owner)) owners.set(name, owner);
  return owners;
}

export default {
  name: "member-index",
  summary: "Indexes a class on first use, inherited members too, as the post's answer suggests.",
  limits: ["mutation"],
  caches: true,
  create: (): FindDeclaringClass => {
    const indexes = new WeakMap<object, Map<MemberName, object>>();
    const find: FindDeclaringClass = (start, name, params) => {
      let index = indexes.get(start);
      if (index === undefined) {
        index = indexMembers(start);
        indexes.set(start, index);
      }
      const owner = index.get(name) ?? null;
      if (owner === null || params === undefined || hasSignature(owner, name, params)) return owner;
      const parent: object | null = Object.getPrototypeOf(owner);
      return parent === null ? null : find(parent, name, params);
    };
    return find;
  },
} satisfies Strategy;
