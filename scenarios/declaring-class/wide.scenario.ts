import { defineScenario } from "../../lookup/scenario.ts";
import { fewerWhenDeep, times } from "../generate-classes.ts";
import { compileWideChain } from "./wide-chain.ts";

export default defineScenario({
  name: "wide",
  summary: "Every class declares many methods, and the root class declares the one that is asked for.",
  build: ({ depth, width, random }) => {
    const { makeChain, targets } = compileWideChain(depth, width);
    const { leaf } = makeChain();
    return { queries: times(fewerWhenDeep(64, depth), () => [leaf.prototype, random.pick(targets)]) };
  },
});
