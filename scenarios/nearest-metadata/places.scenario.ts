import { type Registrations, registrationsOf } from "../../lookup/registrations.ts";
import type { Scenario } from "../../lookup/scenario.ts";
import type { NearestMetadata } from "../../questions/nearest-metadata/rule.ts";
import { fewerWhenDeep, generateClass, numbered, times } from "../generate-classes.ts";
import { CHAINS, entriesOf, registeredChains } from "../metadata/registered-classes.ts";

const KEYS = 4;

const keysAt = (level: number): string[] => numbered(`level${level}Key`, KEYS);

function registered(
  place: string,
  words: string,
  levelFor: (depth: number) => number,
): Scenario<NearestMetadata, Registrations> {
  return {
    name: `on-${place}`,
    question: "nearest-metadata",
    summary: `${CHAINS} chains, in which every class registers ${KEYS} keys. The one that is asked for is ${words}.`,
    build: ({ depth, random }) => {
      const { leaves, registrations } = registeredChains(depth, keysAt);
      // A key that misses is one that some other class uses, so it cannot be ruled out at a glance.
      const elsewhere = entriesOf(generateClass("Unrelated", ""), keysAt(depth));
      const keys = keysAt(levelFor(depth));
      return {
        setup: registrationsOf([...registrations, ...elsewhere]),
        queries: times(fewerWhenDeep(64, depth), () => [random.pick(leaves), random.pick(keys)]),
      };
    },
  };
}

export default [
  registered("the-root", "the root's", () => 0),
  registered("the-class", "the class's own", (depth) => depth - 1),
  registered("no-class", "only an unrelated class's", (depth) => depth),
];
