import { defineQuestion } from "../../lookup/question.ts";
import { declareSignature } from "../../lookup/signatures.ts";
import { collectable } from "../collectable.ts";
import { programs } from "./programs.ts";
import type { FindSetter } from "./rule.ts";
import { findSetter } from "./rule.ts";

export default defineQuestion({
  ...findSetter,
  rivals: ["assignable-scan", "setter-cache"],
  programs,
  traits: [collectable<FindSetter>((A, B) => ({ queries: [[{ setA: declareSignature(() => {}, [A]) }, new B()]] }))],
  defaults: { "supertype-values": [1, 2, 4, 16], "exact-values": [4], "half-null-values": [4] },
});
