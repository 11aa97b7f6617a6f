import { defineStrategy, type FindHandler, type Registry } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy<FindHandler, Registry>({
  name: "my-lookup",
  question: "find-handler",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: [],
  create:
    ({ handlers }) =>
    (message) => {
      const start = Object.getPrototypeOf(message);
      for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
        const handler = handlers.find(({ type }) => type.prototype === owner);
        if (handler !== undefined) return handler;
      }
      return null;
    },
});
