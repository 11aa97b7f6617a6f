import { defineQuestion } from "../../lookup/question.ts";
import { collectable } from "../collectable.ts";
import { programs } from "./programs.ts";
import type { FindDescriptor } from "./rule.ts";
import { findDescriptor } from "./rule.ts";
export default defineQuestion({
  ...findDescriptor,
  rivals: ["descriptor-per-class", "owner-first", "descriptor-cache"],
  programs,
  traits: [
    collectable<FindDescriptor>((_, B) => ({
      queries: [
        [B.prototype, "m"],
        [B.prototype, "n"],
      ],
    })),
  ],
  defaults: { wide: [1, 2, 4, 8, 16, 32], miss: [8], mixed: [8], "node-builtins": [], dom: [] },
});
