import { getDeclaredMethod, NoSuchMethodError } from "../../lookup/reflection.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { BaseClass, IsOverridden } from "../../questions/is-overridden/rule.ts";

export default {
  name: "exception-walk",
  question: "is-overridden",
  summary: "Catches an error at each class, below the base, that lacks the method.",
  create:
    ({ base }): IsOverridden =>
    (instance, name) => {
      for (let owner = instance; owner !== base; owner = Object.getPrototypeOf(owner)) {
        try {
          getDeclaredMethod(owner, name);
          return true;
        } catch (error) {
          if (!(error instanceof NoSuchMethodError)) throw error;
        }
      }
      return false;
    },
} satisfies Strategy<IsOverridden, BaseClass>;
