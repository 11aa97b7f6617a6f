import type { Strategy } from "../../lookup/strategy.ts";
import type { CallIfPresent } from "../../questions/has-method/rule.ts";

export default {
  name: "typeof-probe",
  question: "has-method",
  summary: "Tests the member with typeof, and calls it if it is a function.",
  create: (): CallIfPresent => (target, name, absent) => {
    const member = target[name];
    return typeof member === "function" ? member.call(target) : absent;
  },
} satisfies Strategy<CallIfPresent>;
