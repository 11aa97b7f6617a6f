import { defineQuestion } from "../../lookup/question.ts";
import { isOverridden } from "./rule.ts";
import { traits } from "./traits.ts";

export default defineQuestion({
  ...isOverridden,
  rivals: ["find-declarer", "function-identity"],
  traits,
  defaults: { "overridden-nowhere": [1, 4, 16], "overridden-midway": [4, 16], "overridden-in-leaf": [4] },
});
