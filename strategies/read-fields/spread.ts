import type { Strategy } from "../../lookup/strategy.ts";
import type { ReadFields } from "../../questions/read-fields/rule.ts";

export default {
  name: "spread",
  question: "read-fields",
  summary: "Leaves the reflection to the engine, with the spread syntax.",
  create: (): ReadFields => (instance) => ({ ...instance }),
} satisfies Strategy<ReadFields>;
