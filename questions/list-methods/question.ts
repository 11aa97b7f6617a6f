import { defineQuestion } from "../../lookup/question.ts";
import { listMethods } from "./rule.ts";
import { traits } from "./traits.ts";

export default defineQuestion({
  ...listMethods,
  rivals: ["no-descriptors", "list-cache"],
  since: "0.2",
  traits,
  defaults: { "4-methods": [1, 4, 16], "32-methods": [1, 4], overriding: [4, 16], "node-builtins": [] },
});
