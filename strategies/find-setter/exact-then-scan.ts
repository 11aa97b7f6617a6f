import { NoSuchMethodError } from "../../lookup/reflection.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { FindSetter } from "../../questions/find-setter/rule.ts";
import { closestSetter, getExactSetter, getSetters, typeOfValue } from "../../questions/find-setter/setters.ts";

export default {
  name: "exact-then-scan",
  question: "find-setter",
  summary: "Tries the exact class first, catches the error when it has no setter, and then scans.",
  create: (): FindSetter => (prototype, value) => {
    try {
      return getExactSetter(prototype, typeOfValue(value));
    } catch (error) {
      if (!(error instanceof NoSuchMethodError)) throw error;
      return closestSetter(getSetters(prototype), typeOfValue(value))?.name ?? null;
    }
  },
} satisfies Strategy<FindSetter>;
