import type { MemberName } from "../../lookup/chain.ts";
import { isObjectPrototype } from "../../lookup/chain.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { ListMethods } from "../../questions/list-methods/rule.ts";

export default {
  name: "descriptor-walk",
  question: "list-methods",
  summary: "Reads each new name's descriptor, walking up with a Set of the names seen.",
  create: (): ListMethods => (start) => {
    const seen = new Set<MemberName>(["constructor"]);
    const methods: MemberName[] = [];
    for (let owner = start; owner !== null && !isObjectPrototype(owner); owner = Object.getPrototypeOf(owner)) {
      for (const name of Reflect.ownKeys(owner)) {
        if (seen.has(name)) continue;
        seen.add(name);
        if (typeof Object.getOwnPropertyDescriptor(owner, name)?.value === "function") methods.push(name);
      }
    }
    return methods;
  },
} satisfies Strategy<ListMethods>;
