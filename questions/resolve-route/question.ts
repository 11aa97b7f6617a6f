import { defineQuestion } from "../../lookup/question.ts";
import { resolveRoute } from "./rule.ts";
import { traits } from "./traits.ts";

export default defineQuestion({
  ...resolveRoute,
  rivals: ["scan-fields", "trie"],
  traits,
  defaults: { "4-siblings": [1, 2, 4, 8], "48-siblings": [1, 2, 4, 8] },
});
