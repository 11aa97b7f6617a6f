import type { Scenario } from "../../lookup/scenario.ts";
import { bodyWithFields } from "../../questions/read-fields/class-body.ts";
import type { Fields, ReadFields } from "../../questions/read-fields/rule.ts";
import { fewerWhenDeep, generateChain, numbered, times } from "../generate-classes.ts";

// Code in a base class meets many subclasses, so no engine can specialise it for one.
const SUBCLASSES = 8;

function records(fieldsPerClass: number): Scenario<ReadFields> {
  return {
    name: `${fieldsPerClass}-fields`,
    question: "read-fields",
    summary: `Instances of ${SUBCLASSES} chains, in which every class declares ${fieldsPerClass} fields.`,
    build: ({ depth, random }) => {
      const instances = times(fewerWhenDeep(SUBCLASSES, depth), (chain) => {
        const keysAt = (level: number): string[] =>
          numbered(`chain${chain}Level${level}Field`, fieldsPerClass).map((name) => JSON.stringify(name));
        const { leaf } = generateChain(depth, (level) => bodyWithFields(keysAt(level), { isRoot: level === 0 }));
        return new leaf() as Fields;
      });
      return { queries: times(fewerWhenDeep(64, depth), () => [random.pick(instances)]) };
    },
  };
}

export default [2, 8].map(records);
