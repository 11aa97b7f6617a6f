import type { MemberName } from "../../lookup/chain.ts";
import { perClass } from "../../lookup/per-class.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { BaseClass, IsOverridden } from "../../questions/is-overridden/rule.ts";
import findDeclarer from "./find-declarer.ts";

export default {
  name: "class-cache",
  question: "is-overridden",
  summary: "Caches each answer, after finding the declaring class once for each class and name.",
  limits: ["mutation", "fields"],
  caches: true,
  create: (setup): IsOverridden => {
    const walk = findDeclarer.create(setup);
    const answersFor = perClass(() => new Map<MemberName, boolean>());
    return (instance, name) => {
      const answers = answersFor(instance);
      let answer = answers.get(name);
      if (answer === undefined) {
        answer = walk(instance, name);
        answers.set(name, answer);
      }
      return answer;
    };
  },
} satisfies Strategy<IsOverridden, BaseClass>;
