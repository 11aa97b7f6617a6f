import { defineQuestion } from "../../lookup/question.ts";
import { collectable } from "../collectable.ts";
import { programs } from "./programs.ts";
import type { ListMethods } from "./rule.ts";
import { listMethods } from "./rule.ts";

export default defineQuestion({
  ...listMethods,
  rivals: ["descriptor-walk", "no-descriptors", "list-cache"],
  programs,
  traits: [collectable<ListMethods>((_, B) => ({ queries: [[B.prototype]] }))],
  defaults: { "4-methods": [1, 4, 16], "32-methods": [1, 4], overriding: [4, 16], "node-builtins": [] },
});
