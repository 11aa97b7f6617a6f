import type { Method } from "../../lookup/chain.ts";
import { defineScenario } from "../../lookup/scenario.ts";
import { declareSignature, type Signature } from "../../lookup/signatures.ts";
import { fewerWhenDeep, generateChain, times } from "../generate-classes.ts";

const WANTED: Signature = [String, Number];
const OTHERS: Signature[] = [[], [String], [String, Date], [Number, String], [String, Number, Boolean]];

export default defineScenario({
  name: "signature",
  summary: "Every class declares the name with other parameter types, and only the root's match.",
  needs: ["signatures"],
  build: ({ depth, random }) => {
    const { classes, root, leaf } = generateChain(depth, () => "handle() {}");
    for (const type of classes) {
      declareSignature(type.prototype.handle as Method, type === root ? WANTED : random.pick(OTHERS));
    }
    return { queries: times(fewerWhenDeep(64, depth), () => [leaf.prototype, "handle", [...WANTED]]) };
  },
});
