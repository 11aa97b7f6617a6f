import { isObjectPrototype, prototypeChain } from "../../lookup/chain.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { ListMethods } from "../../questions/list-methods/rule.ts";

export default {
  name: "merge-descriptors",
  question: "list-methods",
  summary:
    "Merges each class's descriptors, from Object.getOwnPropertyDescriptors, root first, and keeps the functions.",
  create: (): ListMethods => (start) => {
    const merged: PropertyDescriptorMap = Object.create(null);
    for (const owner of prototypeChain(start).reverse()) {
      if (!isObjectPrototype(owner)) Object.assign(merged, Object.getOwnPropertyDescriptors(owner));
    }
    return Reflect.ownKeys(merged).filter(
      (name) => name !== "constructor" && typeof merged[name]?.value === "function",
    );
  },
} satisfies Strategy<ListMethods>;
