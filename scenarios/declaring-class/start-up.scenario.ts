import { defineStartUp } from "../../lookup/scenario.ts";
import { methodsAt, startUpChains } from "../generate-classes.ts";

export default defineStartUp({
  summary: "Each class is asked once, for a method of its root. Every class in its chain declares 4 methods.",
  build: (options) => {
    const names = methodsAt(0);
    return { queries: startUpChains(options).map(({ leaf }) => [leaf.prototype, options.random.pick(names)]) };
  },
});
