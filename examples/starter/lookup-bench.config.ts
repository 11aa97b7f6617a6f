import { defineConfig } from "lookup-bench";

export default defineConfig({
  // Your files, and the built-in strategies to hold them against.
  strategy: ["./my-lookup.ts", "own-check", "cached-map"],
  // To measure on your own classes in place of the default scenarios:
  // classes: "./src/index.ts",
  budgets: [{ strategy: "my-lookup", fasterThan: "linear-scan", times: 2, scenario: "wide", depth: 4 }],
});
