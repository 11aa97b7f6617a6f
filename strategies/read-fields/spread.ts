import type { ReadFields } from "../../lookup/questions/read-fields.ts";
import type { Strategy } from "../../lookup/strategy.ts";

export default {
  name: "spread",
  question: "read-fields",
  summary: "Leaves the reflection to the engine, with the spread syntax.",
  create: (): ReadFields => (instance) => ({ ...instance }),
} satisfies Strategy<ReadFields>;
