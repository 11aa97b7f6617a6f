import { type BaseClass, type IsOverridden, OVERRIDES } from "../../lookup/questions/is-overridden.ts";
import type { Strategy } from "../../lookup/strategy.ts";

export default {
  name: "subclass-flag",
  question: "is-overridden",
  summary: "Trusts a flag that each overriding subclass sets.",
  limits: ["unmarked", "mutation"],
  create: (): IsOverridden => (instance, name) => (instance as { [OVERRIDES]?: unknown })[OVERRIDES] === name,
} satisfies Strategy<IsOverridden, BaseClass>;
