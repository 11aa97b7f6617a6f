import { perClass } from "../../lookup/per-class.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { Fields, ReadFields } from "../../questions/read-fields/rule.ts";

export default {
  name: "field-list",
  question: "read-fields",
  summary: "Lists each class's fields once, and copies them one by one.",
  limits: ["symbols", "special-names", "fields"],
  caches: true,
  create: (): ReadFields => {
    const fieldsOf = perClass<Fields, string[]>(Object.keys);
    return (instance) => {
      const record: Fields = {};
      for (const field of fieldsOf(instance)) record[field] = instance[field];
      return record;
    };
  },
} satisfies Strategy<ReadFields>;
