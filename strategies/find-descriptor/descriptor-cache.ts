import type { MemberName } from "../../lookup/chain.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { FindDescriptor } from "../../questions/find-descriptor/rule.ts";
import ownerFirst from "./owner-first.ts";

export default {
  name: "descriptor-cache",
  question: "find-descriptor",
  summary: "Caches each descriptor, in a WeakMap of Maps. Callers share it, and must not change it.",
  limits: ["mutation", "replacement"],
  caches: true,
  create: (): FindDescriptor => {
    const walk = ownerFirst.create();
    const answers = new WeakMap<object, Map<MemberName, PropertyDescriptor | null>>();
    return (start, name) => {
      let byName = answers.get(start);
      if (byName === undefined) {
        byName = new Map();
        answers.set(start, byName);
      }
      let descriptor = byName.get(name);
      if (descriptor === undefined) {
        descriptor = walk(start, name) ?? null;
        byName.set(name, descriptor);
      }
      return descriptor ?? undefined;
    };
  },
} satisfies Strategy<FindDescriptor>;
