import { defineQuestion } from "../../lookup/question.ts";
import { hasMethod } from "./rule.ts";
import { traits } from "./traits.ts";

export default defineQuestion({
  ...hasMethod,
  rivals: ["typeof-probe", "probe-once"],
  traits,
  defaults: { "half-have-it": [1, 4, 16], "all-have-it": [4], "none-have-it": [4], "half-of-64-classes": [4] },
});
