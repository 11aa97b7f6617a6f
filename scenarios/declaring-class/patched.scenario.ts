import { defineScenario } from "../../lookup/scenario.ts";
import { emptyMethods, fewerWhenDeep, generateChain, numbered, times } from "../generate-classes.ts";

const LOOKUPS_PER_CHANGE = 32;

export default defineScenario({
  name: "patched",
  summary: `A method is added or removed every ${LOOKUPS_PER_CHANGE} lookups. The times include those changes, as does the harness's own cost.`,
  needs: ["mutation"],
  build: ({ depth, random }) => {
    const names = numbered("method", 4);
    const { classes, leaf } = generateChain(depth, (level) => (level === 0 ? emptyMethods(names) : ""));
    const patches = fewerWhenDeep(8, depth);
    const changes: Record<number, () => void> = {};
    const queries = times(patches, (patch) => {
      const { prototype } = random.pick(classes);
      // The root has the other names already, so a patch there brings a new one.
      const name = prototype === classes[0]?.prototype ? "added" : random.pick(names);
      const spy = (): void => {};
      changes[2 * patch * LOOKUPS_PER_CHANGE] = () => Reflect.set(prototype, name, spy);
      changes[(2 * patch + 1) * LOOKUPS_PER_CHANGE] = () => Reflect.deleteProperty(prototype, name);
      return times(2 * LOOKUPS_PER_CHANGE, (index): [object, string] => [
        leaf.prototype,
        index % 2 === 0 ? name : random.pick(names),
      ]);
    }).flat();
    return { queries, changes };
  },
});
