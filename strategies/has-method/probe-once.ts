import type { MemberName } from "../../lookup/chain.ts";
import { perClass } from "../../lookup/per-class.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { CallIfPresent } from "../../questions/has-method/rule.ts";

export default {
  name: "probe-once",
  question: "has-method",
  summary: "Probes each class once, on its first object, and remembers the method or its absence.",
  limits: ["mutation", "fields"],
  caches: true,
  create: (): CallIfPresent => {
    const methodsOf = perClass(() => new Map<MemberName, (() => unknown) | null>());
    return (target, name, absent) => {
      const methods = methodsOf(target);
      let method = methods.get(name);
      if (method === undefined) {
        const member = target[name];
        method = typeof member === "function" ? (member as () => unknown) : null;
        methods.set(name, method);
      }
      return method === null ? absent : method.call(target);
    };
  },
} satisfies Strategy<CallIfPresent>;
