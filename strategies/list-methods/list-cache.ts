import type { Strategy } from "../../lookup/strategy.ts";
import type { ListMethods } from "../../questions/list-methods/rule.ts";
import descriptorWalk from "./descriptor-walk.ts";

export default {
  name: "list-cache",
  question: "list-methods",
  summary: "Caches each class's list, in a WeakMap. Callers share it, and must not change it.",
  limits: ["mutation"],
  caches: true,
  create: (): ListMethods => {
    const walk = descriptorWalk.create();
    const lists = new WeakMap<object, ReturnType<ListMethods>>();
    return (start) => {
      let list = lists.get(start);
      if (list === undefined) {
        list = walk(start);
        lists.set(start, list);
      }
      return list;
    };
  },
} satisfies Strategy<ListMethods>;
