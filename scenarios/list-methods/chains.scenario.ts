import type { Scenario } from "../../lookup/scenario.ts";
import type { ListMethods } from "../../questions/list-methods/rule.ts";
import { compileChain, emptyMethods, fewerWhenDeep, numbered, times } from "../generate-classes.ts";

// A framework lists many classes, so no engine can specialise the code for one.
const CHAINS = 8;

function chains(name: string, words: string, namesAt: (level: number) => string[]): Scenario<ListMethods> {
  return {
    name,
    question: "list-methods",
    summary: `${CHAINS} chains, in which every class declares ${words}.`,
    build: ({ depth, random }) => {
      const leaves = times(
        fewerWhenDeep(CHAINS, depth),
        compileChain(depth, (level) => emptyMethods(namesAt(level))),
      );
      return { queries: times(fewerWhenDeep(32, depth), () => [random.pick(leaves).leaf.prototype]) };
    },
  };
}

export default [
  ...[4, 32].map((count) =>
    chains(`${count}-methods`, `${count} methods of its own`, (level) => numbered(`level${level}Method`, count)),
  ),
  chains("overriding", "2 methods of its own and overrides 6", (level) => [
    ...numbered(`level${level}Method`, 2),
    ...numbered("shared", 6),
  ]),
];
