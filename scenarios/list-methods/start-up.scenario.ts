import { defineStartUp } from "../../lookup/scenario.ts";
import type { ListMethods } from "../../questions/list-methods/rule.ts";
import { startUpChains } from "../generate-classes.ts";

export default defineStartUp<ListMethods>({
  question: "list-methods",
  summary: "Each class is listed once. Every class in its chain declares 4 methods.",
  build: (options) => ({ queries: startUpChains(options).map(({ leaf }) => [leaf.prototype]) }),
});
