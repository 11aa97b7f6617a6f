import { type BaseClass, defineStrategy, type IsOverridden } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy<IsOverridden, BaseClass>({
  name: "my-lookup",
  question: "is-overridden",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: [],
  create:
    ({ base }) =>
    (start, name) => {
      for (let owner = start; owner !== base; owner = Object.getPrototypeOf(owner)) {
        if (Object.getOwnPropertyDescriptor(owner, name) !== undefined) return true;
      }
      return false;
    },
});
