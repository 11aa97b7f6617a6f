import { defineStartUp } from "../../lookup/scenario.ts";
import type { FindHandler, Registry } from "../../questions/find-handler/rule.ts";
import { startUpChains } from "../generate-classes.ts";

export default defineStartUp<FindHandler, Registry>({
  question: "find-handler",
  summary: "A handler is registered for the root of each class, and one message of each class is sent.",
  build: (options) => {
    const chains = startUpChains(options);
    return {
      setup: { handlers: chains.map(({ root }) => ({ type: root })) },
      queries: chains.map(({ leaf }) => [new leaf()]),
    };
  },
});
