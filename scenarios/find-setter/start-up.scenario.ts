import type { Method } from "../../lookup/chain.ts";
import { defineStartUp } from "../../lookup/scenario.ts";
import { declareSignature } from "../../lookup/signatures.ts";
import type { FindSetter } from "../../questions/find-setter/rule.ts";
import { compileChain, emptyMethods, numbered, times } from "../generate-classes.ts";

export default defineStartUp<FindSetter>({
  question: "find-setter",
  summary: "Each class has 4 setters, and is asked once about a value whose root class one of them declares.",
  build: ({ depth, classCount, random }) => {
    const values = times(
      4,
      compileChain(depth, () => ""),
    );
    const names = numbered("setFamily", values.length);
    const targets = times(
      classCount,
      compileChain(1, () => emptyMethods(names)),
    );
    return {
      queries: targets.map(({ leaf: { prototype } }) => {
        for (const [index, { root }] of values.entries())
          declareSignature(prototype[names[index] as string] as Method, [root]);
        return [prototype, new (random.pick(values).leaf)()];
      }),
    };
  },
});
