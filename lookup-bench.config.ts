import { defineConfig } from "lookup-bench";

// What the docs promise about the built-in strategies. The margins are wide enough for any machine.
export default defineConfig({
  budgets: [
    { strategy: "own-check", fasterThan: "linear-scan", times: 3, scenario: "mixed", depth: 8 },
    { strategy: "cached-map", maxGrowth: 1.5, scenario: "empty-chain", depth: 32 },
    { strategy: "own-check", maxBytes: 0, scenario: "mixed", depth: 8 },
  ],
});
