import { defineQuestion } from "../../lookup/question.ts";
import { collectable } from "../collectable.ts";
import { programs } from "./programs.ts";
import type { Fields, ReadFields } from "./rule.ts";
import { readFields } from "./rule.ts";

export default defineQuestion({
  ...readFields,
  rivals: ["spread", "compiled-literal"],
  programs,
  traits: [collectable<ReadFields>((_, B) => ({ queries: [[new B() as Fields]] }))],
  defaults: { "2-fields": [1, 4, 16], "8-fields": [1, 4] },
});
