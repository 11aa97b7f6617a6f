import type { Strategy } from "../../lookup/strategy.ts";
import { type CallIfPresent, IMPLEMENTS } from "../../questions/has-method/rule.ts";

export default {
  name: "marker",
  question: "has-method",
  summary: "Trusts a marker, which each class with the method sets, as a marker interface does in Java.",
  limits: ["unmarked"],
  create: (): CallIfPresent => (target, name, absent) =>
    target[IMPLEMENTS] === name ? (target[name] as () => unknown)() : absent,
} satisfies Strategy<CallIfPresent>;
