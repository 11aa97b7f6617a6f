import { defineQuestion } from "../../lookup/question.ts";
import { programs } from "./programs.ts";
import { resolveRoute } from "./rule.ts";

export default defineQuestion({
  ...resolveRoute,
  rivals: ["scan-fields", "trie"],
  programs,
  defaults: { "4-siblings": [1, 2, 4, 8], "48-siblings": [1, 2, 4, 8] },
});
