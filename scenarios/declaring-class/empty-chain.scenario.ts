import { defineScenario } from "../../lookup/scenario.ts";
import { fewerWhenDeep, generateChain, times } from "../generate-classes.ts";

export default defineScenario({
  name: "empty-chain",
  summary: "The post: a chain of empty classes, looking up toString.",
  build: ({ depth }) => {
    const { leaf } = generateChain(depth);
    return { queries: times(fewerWhenDeep(64, depth), () => [leaf.prototype, "toString"]) };
  },
});
