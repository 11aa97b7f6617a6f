import { defineQuestion } from "../../lookup/question.ts";
import { lifetimeTraits } from "./lifetime-traits.ts";
import { memberTraits } from "./member-traits.ts";
import { declaringClass } from "./rule.ts";
import { shapeTraits } from "./shape-traits.ts";

const USUAL = { "empty-chain": [1, 2, 3, 4, 8, 16, 32], mixed: [8], "node-builtins": [], dom: [] };

export default defineQuestion({
  ...declaringClass,
  rivals: ["own-check", "cached-map"],
  traits: [...memberTraits, ...shapeTraits, ...lifetimeTraits],
  defaults: { ...USUAL, wide: [8] },
  gateDefaults: USUAL,
});
