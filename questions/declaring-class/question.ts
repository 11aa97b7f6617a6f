import { defineQuestion } from "../../lookup/question.ts";
import { collectable } from "../collectable.ts";
import { programs } from "./programs.ts";
import type { FindDeclaringClass } from "./rule.ts";
import { declaringClass } from "./rule.ts";

const USUAL = { "empty-chain": [1, 2, 3, 4, 8, 16, 32], mixed: [8], "node-builtins": [], dom: [] };

export default defineQuestion({
  ...declaringClass,
  rivals: ["own-check", "cached-map"],
  programs,
  traits: [
    collectable<FindDeclaringClass>((_, B) => ({
      queries: [
        [B.prototype, "m"],
        [B.prototype, "n"],
      ],
    })),
  ],
  defaults: { ...USUAL, wide: [8] },
  gateDefaults: USUAL,
});
