import { defineStrategy, type FindDescriptor } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy<FindDescriptor>({
  name: "my-lookup",
  question: "find-descriptor",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: [],
  create: () => (start, name) => {
    for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
      const descriptor = Object.getOwnPropertyDescriptor(owner, name);
      if (descriptor !== undefined) return descriptor;
    }
    return undefined;
  },
});
