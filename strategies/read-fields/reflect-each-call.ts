import type { Strategy } from "../../lookup/strategy.ts";
import type { Fields, ReadFields } from "../../questions/read-fields/rule.ts";

export default {
  name: "reflect-each-call",
  question: "read-fields",
  summary: "Calls Object.keys every time, and copies the fields one by one.",
  limits: ["symbols", "special-names"],
  create: (): ReadFields => (instance) => {
    const record: Fields = {};
    for (const field of Object.keys(instance)) record[field] = instance[field];
    return record;
  },
} satisfies Strategy<ReadFields>;
