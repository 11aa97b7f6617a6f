import type { Strategy } from "../../lookup/strategy.ts";
import type { CopiesItsFields, Fields, ReadFields } from "../../questions/read-fields/rule.ts";

export default {
  name: "method-per-class",
  question: "read-fields",
  summary: "Calls a method of each class, which calls its parent's and copies its own fields. It needs no reflection.",
  limits: ["unmarked", "special-names"],
  create: (): ReadFields => (instance) => {
    const record: Fields = {};
    (instance as Fields & CopiesItsFields).copyFieldsTo(record);
    return record;
  },
} satisfies Strategy<ReadFields>;
