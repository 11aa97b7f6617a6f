import type { Strategy } from "../../lookup/strategy.ts";
import type { FindDescriptor } from "../../questions/find-descriptor/rule.ts";

export default {
  name: "owner-first",
  question: "find-descriptor",
  summary: "Finds the owner with Object.hasOwn, and asks only that one for a descriptor.",
  create: (): FindDescriptor => (start, name) => {
    for (let owner: object | null = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
      if (Object.hasOwn(owner, name)) return Object.getOwnPropertyDescriptor(owner, name);
    }
    return undefined;
  },
} satisfies Strategy<FindDescriptor>;
