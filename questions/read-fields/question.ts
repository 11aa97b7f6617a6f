import { defineQuestion } from "../../lookup/question.ts";
import { readFields } from "./rule.ts";
import { traits } from "./traits.ts";

export default defineQuestion({
  ...readFields,
  rivals: ["spread", "compiled-literal"],
  traits,
  defaults: { "2-fields": [1, 4, 16], "8-fields": [1, 4] },
});
