import { defineStrategy } from "lookup-bench";

// Replace the loop with a call to your own lookup. This file may import your modules and packages.
export default defineStrategy({
  name: "my-lookup",
  summary: "Walks up the chain, and asks each class for a property descriptor.",
  // The traits that it does not claim. This one ignores parameter types.
  limits: ["signatures"],
  create: () => (start, name) => {
    for (let owner: object | null = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
      if (Object.getOwnPropertyDescriptor(owner, name) !== undefined) return owner;
    }
    return null;
  },
});
