import { defineQuestion } from "../../lookup/question.ts";
import { listMethods } from "../../lookup/questions/list-methods.ts";
import { traits } from "./traits.ts";

export default defineQuestion({
  ...listMethods,
  since: "0.2",
  traits,
  defaults: { "4-methods": [1, 4, 16], "32-methods": [1, 4], overriding: [4, 16], "node-builtins": [] },
});
