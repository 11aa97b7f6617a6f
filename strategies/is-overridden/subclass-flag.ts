import type { Strategy } from "../../lookup/strategy.ts";
import { type BaseClass, type IsOverridden, OVERRIDES } from "../../questions/is-overridden/rule.ts";

export default {
  name: "subclass-flag",
  question: "is-overridden",
  summary: "Trusts a flag, which each overriding subclass sets.",
  limits: ["unmarked"],
  create: (): IsOverridden => (instance, name) => (instance as { [OVERRIDES]?: unknown })[OVERRIDES] === name,
} satisfies Strategy<IsOverridden, BaseClass>;
