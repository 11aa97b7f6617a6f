import { type Registrations, registrationsOf } from "../../lookup/registrations.ts";
import type { Scenario } from "../../lookup/scenario.ts";
import type { MergedMetadata } from "../../questions/merged-metadata/rule.ts";
import { compileChain, fewerWhenDeep, numbered, times } from "../generate-classes.ts";
import { CHAINS, entriesOf, registeredChains } from "../metadata/registered-classes.ts";

function entries(name: string, perClass: number, unrelated: number): Scenario<MergedMetadata, Registrations> {
  return {
    name,
    question: "merged-metadata",
    summary: `${CHAINS} chains, in which every class registers ${perClass} entries, one of them overriding its parent's.${unrelated > 0 ? ` So do ${unrelated} unrelated classes.` : ""}`,
    build: ({ depth, random }) => {
      const keysAt = (level: number): string[] => ["shared", ...numbered(`level${level}Key`, perClass - 1)];
      const { leaves, registrations } = registeredChains(depth, keysAt);
      const others = times(
        unrelated,
        compileChain(1, () => ""),
      ).flatMap(({ leaf }) => entriesOf(leaf, keysAt(0)));
      return {
        setup: registrationsOf([...registrations, ...others]),
        queries: times(fewerWhenDeep(32, depth), () => [random.pick(leaves)]),
      };
    },
  };
}

export default [entries("2-entries", 2, 0), entries("16-entries", 16, 0), entries("1000-unrelated", 2, 1000)];
