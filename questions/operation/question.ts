import { OPERATION } from "../../lookup/operation.ts";
import { defineQuestion } from "../../lookup/question.ts";

export default defineQuestion<() => unknown>({
  name: OPERATION,
  since: "0.3",
  summary: "How long does this function take?",
  reference: () => () => undefined,
  same: () => true,
});
