import type { Strategy } from "../../lookup/strategy.ts";
import type { FindDescriptor } from "../../questions/find-descriptor/rule.ts";

export default {
  name: "descriptor-per-class",
  question: "find-descriptor",
  summary: "Asks each class for the descriptor, as most libraries do.",
  create: (): FindDescriptor => (start, name) => {
    for (let owner: object | null = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
      const descriptor = Object.getOwnPropertyDescriptor(owner, name);
      if (descriptor !== undefined) return descriptor;
    }
    return undefined;
  },
} satisfies Strategy<FindDescriptor>;
