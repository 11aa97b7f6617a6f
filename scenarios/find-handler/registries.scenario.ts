import type { Scenario } from "../../lookup/scenario.ts";
import type { FindHandler, Registry } from "../../questions/find-handler/rule.ts";
import { compileChain, fewerWhenDeep, generateClass, times } from "../generate-classes.ts";

const MOST_MESSAGE_CLASSES = 32;

function registry(size: number): Scenario<FindHandler, Registry> {
  return {
    name: `${size}-handlers`,
    question: "find-handler",
    summary: `${size} handlers, one of them a catch-all for Object. Each message's handler is for its root class.`,
    needs: ["most-specific"],
    build: ({ depth, random }) => {
      const chains = times(
        Math.min(size - 1, fewerWhenDeep(MOST_MESSAGE_CLASSES, depth)),
        compileChain(depth, () => ""),
      );
      const idle = times(size - 1 - chains.length, (index) => generateClass(`Unsent${index}`, ""));
      const types = [Object, ...random.shuffled([...chains.map(({ root }) => root), ...idle])];
      const messages = chains.map(({ leaf }) => new leaf());
      return {
        setup: { handlers: types.map((type) => ({ type })) },
        queries: times(fewerWhenDeep(256, depth), () => [random.pick(messages)]),
      };
    },
  };
}

export default [4, 32, 256].map(registry);
