import { defineScenario } from "../../lookup/scenario.ts";
import { fewerWhenDeep, numbered, times } from "../generate-classes.ts";
import { compileWideChain } from "./wide-chain.ts";

export default defineScenario({
  name: "miss",
  summary: "The classes of wide, asked for names that none of them declares.",
  build: ({ depth, width, random }) => {
    const { leaf } = compileWideChain(depth, width).makeChain();
    const names = numbered("absent", 16);
    return { queries: times(fewerWhenDeep(64, depth), () => [leaf.prototype, random.pick(names)]) };
  },
});
