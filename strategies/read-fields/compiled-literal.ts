import { perClass } from "../../lookup/per-class.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { Fields, ReadFields } from "../../questions/read-fields/rule.ts";

function compileReader(first: Fields): ReadFields {
  const keys = Reflect.ownKeys({ ...first });
  const properties = keys.map((key, index) => {
    // Written out, "__proto__" would set the record's prototype.
    if (typeof key === "symbol" || key === "__proto__") return `[keys[${index}]]: instance[keys[${index}]]`;
    return `${JSON.stringify(key)}: instance[${JSON.stringify(key)}]`;
  });
  return new Function("keys", `return (instance) => ({ ${properties.join(", ")} });`)(keys);
}

export default {
  name: "compiled-literal",
  question: "read-fields",
  summary: "Compiles an object literal, one for each class, with all of its fields written out.",
  limits: ["fields"],
  caches: true,
  create: (): ReadFields => {
    const readerOf = perClass(compileReader);
    return (instance) => readerOf(instance)(instance);
  },
} satisfies Strategy<ReadFields>;
