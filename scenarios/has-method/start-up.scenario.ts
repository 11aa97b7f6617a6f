import { defineStartUp } from "../../lookup/scenario.ts";
import { type CallIfPresent, IMPLEMENTS, type Members } from "../../questions/has-method/rule.ts";
import { type Chain, compileChain, emptyMethods, methodsAt, times } from "../generate-classes.ts";

export default defineStartUp<CallIfPresent>({
  question: "has-method",
  summary: "One instance of each class is asked once, and every second class has the method.",
  build: ({ depth, classCount }) => {
    const [having, lacking] = ["onClose() { return 1; }", ""].map((hook) =>
      compileChain(depth, (level) => `${emptyMethods(methodsAt(level))} ${level === 0 ? hook : ""}`),
    ) as [() => Chain, () => Chain];
    return {
      queries: times(classCount, (index) => {
        const { root, leaf } = index % 2 === 0 ? having() : lacking();
        if (index % 2 === 0) root.prototype[IMPLEMENTS] = "onClose";
        return [new leaf() as Members, "onClose", null];
      }),
    };
  },
});
