import { defineQuestion } from "../../lookup/question.ts";
import { findSetter } from "./rule.ts";
import { traits } from "./traits.ts";

export default defineQuestion({
  ...findSetter,
  rivals: ["assignable-scan", "setter-cache"],
  traits,
  defaults: { "supertype-values": [1, 2, 4, 16], "exact-values": [4], "half-null-values": [4] },
});
