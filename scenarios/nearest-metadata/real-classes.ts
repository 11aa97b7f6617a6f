import { prototypeChain } from "../../lookup/chain.ts";
import { type Registrations, registrationsOf } from "../../lookup/registrations.ts";
import type { NearestMetadata } from "../../questions/nearest-metadata/rule.ts";
import { times } from "../generate-classes.ts";
import { registeredMembers } from "../metadata/registered-classes.ts";
import { census, type RealClasses } from "../real-classes/census.ts";
import { onClassesOfModule, type RealScenario } from "../real-classes/from-module.ts";

const QUERIES = 256;
const MISS_SHARE = 0.1;

export function realClassScenarios({
  name,
  origin,
  classes: all,
}: RealClasses): RealScenario<NearestMetadata, Registrations>[] {
  const { classes, registrations } = registeredMembers(all);
  const scenario: RealScenario<NearestMetadata, Registrations> = {
    name,
    question: "nearest-metadata",
    summary: `Each class of ${origin} registers its first members, which are asked for with some misses: ${census(classes)}.`,
    depthless: true,
    eachClassOnce: () =>
      classes.map((type) => [type, Object.getOwnPropertyNames(prototypeChain(type.prototype).at(-2)).at(-1) as string]),
    build: ({ random }) => ({
      setup: registrationsOf(registrations),
      queries: times(QUERIES, () => {
        const target = random.pick(classes);
        const owner = random.pick(prototypeChain(target).slice(0, -2));
        const keys =
          random.fraction() < MISS_SHARE ? registrations : registrations.filter((entry) => entry.target === owner);
        return [target, random.pick(keys).key];
      }),
    }),
  };
  return classes.length === 0 ? [] : [scenario];
}

export default onClassesOfModule(realClassScenarios);
