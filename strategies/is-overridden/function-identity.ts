import type { MemberName } from "../../lookup/chain.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { BaseClass, IsOverridden } from "../../questions/is-overridden/rule.ts";

type Members = Record<MemberName, unknown>;

export default {
  name: "function-identity",
  question: "is-overridden",
  summary: "Compares two functions: the one that the instance sees, and the base's.",
  limits: ["aliases", "accessors", "special-names"],
  create:
    ({ base }): IsOverridden =>
    (instance, name) =>
      !Object.is((instance as Members)[name], (base as Members)[name]),
} satisfies Strategy<IsOverridden, BaseClass>;
