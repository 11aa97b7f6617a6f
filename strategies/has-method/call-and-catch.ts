import type { Strategy } from "../../lookup/strategy.ts";
import type { CallIfPresent } from "../../questions/has-method/rule.ts";

export default {
  name: "call-and-catch",
  question: "has-method",
  summary: "Calls the method, and catches the TypeError when there is none.",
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
