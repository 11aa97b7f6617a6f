import type { Strategy } from "../../lookup/strategy.ts";
import type { BaseClass, IsOverridden } from "../../questions/is-overridden/rule.ts";

export default {
  name: "find-declarer",
  question: "is-overridden",
  summary: "Walks up with Object.hasOwn, until it meets the declaring class or the base.",
  create:
    ({ base }): IsOverridden =>
    (instance, name) => {
      for (let owner = instance; owner !== base; owner = Object.getPrototypeOf(owner)) {
        if (Object.hasOwn(owner, name)) return true;
      }
      return false;
    },
} satisfies Strategy<IsOverridden, BaseClass>;
