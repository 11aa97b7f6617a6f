import type { Scenario } from "../../lookup/scenario.ts";
import { type BaseClass, type IsOverridden, OVERRIDES } from "../../questions/is-overridden/rule.ts";
import { compileChain, fewerWhenDeep, times } from "../generate-classes.ts";

// Code in a base class meets many subclasses, so no engine can specialise it for one.
const SUBCLASSES = 8;

function overridden(
  place: string,
  words: string,
  levelFor: (depth: number) => number | undefined,
): Scenario<IsOverridden, BaseClass> {
  return {
    name: `overridden-${place}`,
    question: "is-overridden",
    summary: `Instances of ${SUBCLASSES} chains, with Object's toString overridden ${words}.`,
    build: ({ depth, random }) => {
      const overrider = levelFor(depth);
      const makeChain = compileChain(depth, (level) => (level === overrider ? "toString() { return ''; }" : ""));
      const instances = times(SUBCLASSES, () => {
        const { classes, leaf } = makeChain();
        if (overrider !== undefined) Reflect.set(classes[overrider]?.prototype as object, OVERRIDES, "toString");
        return new leaf();
      });
      return {
        setup: { base: Object.prototype },
        queries: times(fewerWhenDeep(64, depth), () => [random.pick(instances), "toString"]),
      };
    },
  };
}

export default [
  overridden("nowhere", "nowhere", () => undefined),
  overridden("midway", "halfway up", (depth) => Math.floor((depth - 1) / 2)),
  overridden("in-leaf", "in the leaf class", (depth) => depth - 1),
];
