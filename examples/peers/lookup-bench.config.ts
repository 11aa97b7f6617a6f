// Published libraries beside the built-in strategies. In a clone, which pins their versions: npm run peers
import { defineConfig } from "lookup-bench";

const LIBRARIES = ["nestjs", "sinon", "reflect-metadata", "abraham-reflection", "class-transformer", "class-validator"];
const OURS = [
  "list-cache",
  "extend-parent",
  "no-descriptors",
  "owner-first",
  "owner-cache",
  "map-per-key",
  "private-symbol",
  "symbol-metadata",
  "checked-copy",
  "map-per-class",
];

export default defineConfig({
  question: ["list-methods", "find-descriptor", "nearest-metadata", "merged-metadata"],
  strategy: [...LIBRARIES.map((name) => `./${name}.ts`), ...OURS],
  scenario: ["4-methods", "mixed", "on-the-root", "2-entries", "node-builtins", "start-up"],
  classes: "three",
  depth: 4,
  classCount: 500,
  maxTime: 130,
});
