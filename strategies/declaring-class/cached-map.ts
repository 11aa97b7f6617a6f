import type { MemberName } from "../../lookup/chain.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import { memoizeBySignature } from "../../questions/declaring-class/memoize-by-signature.ts";
import type { FindDeclaringClass } from "../../questions/declaring-class/rule.ts";
import ownCheck from "./own-check.ts";

export default {
  name: "cached-map",
  summary: "Caches each answer in a WeakMap, misses too, for each start object.",
  limits: ["mutation"],
  caches: true,
  create: (): FindDeclaringClass => {
    const walk = ownCheck.create();
    const findOverload = memoizeBySignature(walk);
    const answers = new WeakMap<object, Map<MemberName, object | null>>();
    return (start, name, params) => {
      if (params !== undefined) return findOverload(start, name, params);
      let byName = answers.get(start);
      if (byName === undefined) {
        byName = new Map();
        answers.set(start, byName);
      }
      let owner = byName.get(name);
      if (owner === undefined) {
        owner = walk(start, name);
        byName.set(name, owner);
      }
      return owner;
    };
  },
} satisfies Strategy;
