import { defineQuestion } from "../../lookup/question.ts";
import { collectable } from "../collectable.ts";
import { programs } from "./programs.ts";
import type { FindHandler, Registry } from "./rule.ts";
import { findHandler } from "./rule.ts";

export default defineQuestion({
  ...findHandler,
  rivals: ["map-walk", "handler-cache"],
  programs,
  traits: [
    collectable<FindHandler, Registry>((A, B) => ({ setup: { handlers: [{ type: A }] }, queries: [[new B()]] })),
  ],
  defaults: { "32-handlers": [1, 4, 16], "4-handlers": [1, 4], "256-handlers": [4] },
});
