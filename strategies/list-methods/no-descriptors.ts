import type { MemberName } from "../../lookup/chain.ts";
import { isObjectPrototype } from "../../lookup/chain.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { ListMethods } from "../../questions/list-methods/rule.ts";

const getterOf = Reflect.get(Object.prototype, "__lookupGetter__") as (this: object, name: MemberName) => unknown;

function isHidden(start: object, owner: object, name: MemberName): boolean {
  for (let nearer = start; nearer !== owner; nearer = Object.getPrototypeOf(nearer))
    if (Object.hasOwn(nearer, name)) return true;
  return false;
}

export default {
  name: "no-descriptors",
  question: "list-methods",
  summary:
    "Builds no Set and no descriptor: it rules out a getter, reads the member, and asks the nearer classes for its name.",
  create: (): ListMethods => (start) => {
    const methods: MemberName[] = [];
    for (let owner = start; owner !== null && !isObjectPrototype(owner); owner = Object.getPrototypeOf(owner)) {
      for (const name of Reflect.ownKeys(owner)) {
        if (name === "constructor" || isHidden(start, owner, name) || getterOf.call(owner, name) !== undefined)
          continue;
        if (typeof (owner as Record<MemberName, unknown>)[name] === "function") methods.push(name);
      }
    }
    return methods;
  },
} satisfies Strategy<ListMethods>;
