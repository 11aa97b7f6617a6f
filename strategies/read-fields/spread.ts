import type { Strategy } from "../../lookup/strategy.ts";
import type { ReadFields } from "../../questions/read-fields/rule.ts";

export default {
  name: "spread",
  question: "read-fields",
  summary: "Uses the spread syntax, which leaves the reflection to the engine.",
  create: (): ReadFields => (instance) => ({ ...instance }),
} satisfies Strategy<ReadFields>;
