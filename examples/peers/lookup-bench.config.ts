// Published libraries beside the built-in strategies. In a clone, which pins their versions: npm run peers
import { defineConfig } from "lookup-bench";

const LIBRARIES = ["nestjs", "sinon", "reflect-metadata", "abraham-reflection", "class-transformer", "class-validator"];
const OURS = [
  "list-cache",
  "private-field",
  "no-descriptors",
  "owner-first",
  "descriptor-cache",
  "map-per-key",
  "private-symbol",
  "extend-parent",
  "copy-down",
  "checked-copy",
  "symbol-metadata",
];

export default defineConfig({
  question: ["list-methods", "find-descriptor", "nearest-metadata", "merged-metadata"],
  strategy: [...LIBRARIES.map((name) => `./${name}.ts`), ...OURS],
  scenario: ["4-methods", "mixed", "on-the-root", "2-entries", "node-builtins", "start-up"],
  classes: "three",
  depth: 4,
  classCount: 500,
  maxTime: 150,
});
