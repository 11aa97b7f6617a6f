// Published lookups beside the fastest built-in ones. Install sinon and reflect-metadata, then run:
//   npx lookup-bench run --config examples/peers/lookup-bench.config.ts
import { defineConfig } from "lookup-bench";

export default defineConfig({
  strategy: ["./sinon.ts", "./reflect-metadata.ts", "own-check", "cached-map"],
  scenario: ["mixed", "node-builtins"],
  depth: 8,
});
