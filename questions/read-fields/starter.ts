import { defineStrategy, type ReadFields } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy<ReadFields>({
  name: "my-lookup",
  question: "read-fields",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: ["symbols"],
  create: () => (instance) => Object.fromEntries(Object.entries(instance)),
});
