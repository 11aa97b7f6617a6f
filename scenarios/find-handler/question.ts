import { defineQuestion } from "../../lookup/question.ts";
import { findHandler } from "../../lookup/questions/find-handler.ts";
import { traits } from "./traits.ts";

export default defineQuestion({
  ...findHandler,
  traits,
  defaults: { "32-handlers": [1, 4, 16], "4-handlers": [1, 4], "256-handlers": [4] },
});
