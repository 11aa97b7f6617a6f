import { defineScenario } from "../../lookup/scenario.ts";
import { fewerWhenDeep, generateChain, times } from "../generate-classes.ts";

export default defineScenario({
  name: "empty-chain",
  summary: "A chain of empty classes, in which toString is looked up.",
  build: ({ depth }) => {
    const { leaf } = generateChain(depth);
    return { queries: times(fewerWhenDeep(64, depth), () => [leaf.prototype, "toString"]) };
  },
});
