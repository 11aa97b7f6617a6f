import { defineStartUp } from "../../lookup/scenario.ts";
import { startUpChains } from "../generate-classes.ts";
import type { BaseClass, IsOverridden } from "./rule.ts";

export default defineStartUp<IsOverridden, BaseClass>({
  question: "is-overridden",
  since: "0.3",
  summary: "One instance of each class is asked once about Object's toString, which none overrides.",
  build: (options) => ({
    setup: { base: Object.prototype },
    queries: startUpChains(options).map(({ leaf }) => [new leaf(), "toString"]),
  }),
});
