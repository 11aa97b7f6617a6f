import { defineQuestion } from "../../lookup/question.ts";
import { collectable } from "../collectable.ts";
import { programs } from "./programs.ts";
import type { BaseClass, IsOverridden } from "./rule.ts";
import { isOverridden } from "./rule.ts";

export default defineQuestion({
  ...isOverridden,
  rivals: ["find-declarer", "function-identity"],
  programs,
  traits: [
    collectable<IsOverridden, BaseClass>((A, B) => ({ setup: { base: A.prototype }, queries: [[new B(), "m"]] })),
  ],
  defaults: { "overridden-nowhere": [1, 4, 16], "overridden-midway": [4, 16], "overridden-in-leaf": [4] },
});
