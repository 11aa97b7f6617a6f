import { defineQuestion } from "../../lookup/question.ts";
import { collectable } from "../collectable.ts";
import { programs } from "./programs.ts";
import type { CallIfPresent, Members } from "./rule.ts";
import { hasMethod } from "./rule.ts";

export default defineQuestion({
  ...hasMethod,
  rivals: ["typeof-probe", "probe-once"],
  programs,
  traits: [collectable<CallIfPresent>((_, B) => ({ queries: [[new B() as Members, "absent", null]] }))],
  defaults: { "half-have-it": [1, 4, 16], "all-have-it": [4], "none-have-it": [4], "half-of-64-classes": [4] },
});
