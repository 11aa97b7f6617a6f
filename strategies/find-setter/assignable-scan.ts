import type { FindSetter } from "../../lookup/questions/find-setter.ts";
import { closestSetter, getSetters, typeOfValue } from "../../lookup/setters.ts";
import type { Strategy } from "../../lookup/strategy.ts";

export default {
  name: "assignable-scan",
  question: "find-setter",
  summary: "Lists the setters on every call, and takes the one whose type is closest above the value's class.",
  create: (): FindSetter => (prototype, value) =>
    closestSetter(getSetters(prototype), typeOfValue(value))?.name ?? null,
} satisfies Strategy<FindSetter>;
