import { defineStrategy, type FindDeclaringClass } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy<FindDeclaringClass>({
  name: "my-lookup",
  question: "declaring-class",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: ["signatures"],
  create: () => (start, name) => {
    for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
      if (Object.getOwnPropertyDescriptor(owner, name) !== undefined) return owner;
    }
    return null;
  },
});
