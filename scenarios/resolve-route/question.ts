import { defineQuestion } from "../../lookup/question.ts";
import { resolveRoute } from "../../lookup/questions/resolve-route.ts";
import { traits } from "./traits.ts";

export default defineQuestion({
  ...resolveRoute,
  traits,
  defaults: { "4-siblings": [1, 2, 4, 8], "48-siblings": [1, 2, 4, 8] },
});
