import { perClass } from "../../lookup/per-class.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { Fields, ReadFields } from "../../questions/read-fields/rule.ts";

type CopyField = (instance: Fields, record: Fields) => void;

// Compiled, since closures from one source would share one inline cache and gain nothing over a list of names.
function compileAccessor(field: string): CopyField {
  const key = JSON.stringify(field);
  return new Function("instance", "record", `record[${key}] = instance[${key}];`) as CopyField;
}

export default {
  name: "accessor-functions",
  question: "read-fields",
  summary: "Compiles a function for each field, and calls them in turn.",
  limits: ["symbols", "special-names", "fields"],
  caches: true,
  create: (): ReadFields => {
    const accessorsOf = perClass((first: Fields) => Object.keys(first).map(compileAccessor));
    return (instance) => {
      const record: Fields = {};
      for (const copyField of accessorsOf(instance)) copyField(instance, record);
      return record;
    };
  },
} satisfies Strategy<ReadFields>;
