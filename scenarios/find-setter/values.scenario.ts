import type { Scenario } from "../../lookup/scenario.ts";
import type { FindSetter } from "../../questions/find-setter/rule.ts";
import { compileChain, fewerWhenDeep, times } from "../generate-classes.ts";
import { classWithSetters } from "./setter-class.ts";

const FAMILIES = 8;

function values(name: string, words: string, declared: "root" | "leaf", nullShare: number): Scenario<FindSetter> {
  return {
    name,
    question: "find-setter",
    summary: `A class with a setter for Object and ${FAMILIES} more. ${words} The depth is that of the value's class.`,
    needs: nullShare > 0 ? ["null-values"] : [],
    build: ({ depth, random }) => {
      const chains = times(
        FAMILIES,
        compileChain(depth, () => ""),
      );
      const setters = Object.fromEntries(chains.map((chain, index) => [`setFamily${index}`, chain[declared]]));
      const { prototype } = classWithSetters({ setAnything: Object, ...setters });
      const instances = chains.map(({ leaf }) => new leaf());
      return {
        queries: times(fewerWhenDeep(64, depth), () => [
          prototype,
          random.fraction() < nullShare ? null : random.pick(instances),
        ]),
      };
    },
  };
}

export default [
  values("supertype-values", "Each declares the root class of a value.", "root", 0),
  values("exact-values", "Each declares the exact class of a value.", "leaf", 0),
  values("half-null-values", "Each declares the root class of a value, and half of the values are null.", "root", 0.5),
];
