import type { Strategy } from "../../lookup/strategy.ts";
import type { FindSetter } from "../../questions/find-setter/rule.ts";
import { closestSetter, getSetters, typeOfValue } from "../../questions/find-setter/setters.ts";

export default {
  name: "assignable-scan",
  question: "find-setter",
  summary: "Lists the setters on every call, and takes the one whose type is closest above the value's class.",
  create: (): FindSetter => (prototype, value) =>
    closestSetter(getSetters(prototype), typeOfValue(value))?.name ?? null,
} satisfies Strategy<FindSetter>;
