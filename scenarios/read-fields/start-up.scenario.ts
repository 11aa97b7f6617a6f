import { defineStartUp } from "../../lookup/scenario.ts";
import { bodyWithFields } from "../../questions/read-fields/class-body.ts";
import type { Fields, ReadFields } from "../../questions/read-fields/rule.ts";
import { compileChain, numbered, times } from "../generate-classes.ts";

export default defineStartUp<ReadFields>({
  question: "read-fields",
  summary: "One instance of each class is copied once. Every class in its chain declares 2 fields.",
  build: ({ depth, classCount }) => {
    const keysAt = (level: number): string[] => numbered(`level${level}Field`, 2).map((name) => JSON.stringify(name));
    const makeChain = compileChain(depth, (level) => bodyWithFields(keysAt(level), { isRoot: level === 0 }));
    return { queries: times(classCount, () => [new (makeChain().leaf)() as Fields]) };
  },
});
