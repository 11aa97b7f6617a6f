import type { MemberName } from "../../lookup/chain.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { FindSetter } from "../../questions/find-setter/rule.ts";
import { closestSetter, getSetters, typeOfValue } from "../../questions/find-setter/setters.ts";

export default {
  name: "setter-cache",
  question: "find-setter",
  summary: "Caches each answer, in WeakMaps, after one scan for each pair of target class and value class.",
  limits: ["mutation"],
  caches: true,
  create: (): FindSetter => {
    const answers = new WeakMap<object, WeakMap<object, MemberName | null>>();
    return (prototype, value) => {
      const type = typeOfValue(value);
      if (type === null) return null;
      let byType = answers.get(prototype);
      if (byType === undefined) {
        byType = new WeakMap();
        answers.set(prototype, byType);
      }
      let name = byType.get(type);
      if (name === undefined) {
        name = closestSetter(getSetters(prototype), type)?.name ?? null;
        byType.set(type, name);
      }
      return name;
    };
  },
} satisfies Strategy<FindSetter>;
