import { defineQuestion } from "../../lookup/question.ts";
import { findHandler } from "./rule.ts";
import { traits } from "./traits.ts";

export default defineQuestion({
  ...findHandler,
  rivals: ["map-walk", "handler-cache"],
  traits,
  defaults: { "32-handlers": [1, 4, 16], "4-handlers": [1, 4], "256-handlers": [4] },
});
