import { isObjectPrototype, type MemberName, ownValue } from "../../lookup/chain.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { ListMethods } from "../../questions/list-methods/rule.ts";

export default {
  name: "extend-parent",
  question: "list-methods",
  summary: "Extends the parent's cached list, for every class in the chain. A shared base is read once.",
  limits: ["mutation"],
  caches: true,
  create: (): ListMethods => {
    const lists = new WeakMap<object, readonly MemberName[]>();
    const listOf = (owner: object | null): readonly MemberName[] => {
      if (owner === null || isObjectPrototype(owner)) return [];
      const known = lists.get(owner);
      if (known !== undefined) return known;
      const list = listOf(Object.getPrototypeOf(owner)).filter((name) => !Object.hasOwn(owner, name));
      for (const name of Reflect.ownKeys(owner))
        if (name !== "constructor" && typeof ownValue(owner, name) === "function") list.push(name);
      lists.set(owner, list);
      return list;
    };
    return listOf;
  },
} satisfies Strategy<ListMethods>;
