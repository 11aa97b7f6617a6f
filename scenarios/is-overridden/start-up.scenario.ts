import { defineStartUp } from "../../lookup/scenario.ts";
import type { BaseClass, IsOverridden } from "../../questions/is-overridden/rule.ts";
import { startUpChains } from "../generate-classes.ts";

export default defineStartUp<IsOverridden, BaseClass>({
  question: "is-overridden",
  summary: "One instance of each class is asked once about Object's toString, which none overrides.",
  build: (options) => ({
    setup: { base: Object.prototype },
    queries: startUpChains(options).map(({ leaf }) => [new leaf(), "toString"]),
  }),
});
