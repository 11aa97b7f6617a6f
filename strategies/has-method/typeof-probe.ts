import type { Strategy } from "../../lookup/strategy.ts";
import type { CallIfPresent } from "../../questions/has-method/rule.ts";

export default {
  name: "typeof-probe",
  question: "has-method",
  summary: "Reads the member, and calls it if typeof says that it is a function.",
  create: (): CallIfPresent => (target, name, absent) => {
    const member = target[name];
    return typeof member === "function" ? member.call(target) : absent;
  },
} satisfies Strategy<CallIfPresent>;
