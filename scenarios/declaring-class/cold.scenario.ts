import { defineScenario } from "../../lookup/scenario.ts";
import { times } from "../generate-classes.ts";
import { compileWideChain } from "./wide-chain.ts";

const MOST_METHODS = 50_000;

export default defineScenario({
  name: "cold",
  summary: "The classes of wide, with every lookup a miss in the cache. The code is warm, so start-up costs far more.",
  coldVersionOf: "wide",
  build: ({ depth, width, random }) => {
    const { makeChain, targets } = compileWideChain(depth, width);
    const chains = Math.max(2, Math.min(64, Math.floor(MOST_METHODS / (depth * width))));
    const queries = times(chains, (): [object, string] => [makeChain().leaf.prototype, random.pick(targets)]);
    const changeAnswers = (): void => {
      for (const [start, name] of queries) {
        // At depth 1 the start declares the name already.
        if (Object.hasOwn(start, name)) Reflect.deleteProperty(start, name);
        else Reflect.set(start, name, () => {});
      }
    };
    return { queries, cold: { changeAnswers } };
  },
});
