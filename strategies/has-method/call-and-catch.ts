import type { Strategy } from "../../lookup/strategy.ts";
import type { CallIfPresent } from "../../questions/has-method/rule.ts";

export default {
  name: "call-and-catch",
  question: "has-method",
  summary: "Calls it and catches the TypeError, which comes when there is no method.",
  create: (): CallIfPresent => (target, name, absent) => {
    try {
      return (target[name] as () => unknown)();
    } catch (error) {
      // The method's own TypeError looks the same as a missing method's.
      if (typeof target[name] === "function") throw error;
      return absent;
    }
  },
} satisfies Strategy<CallIfPresent>;
