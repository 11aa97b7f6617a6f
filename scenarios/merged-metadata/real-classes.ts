import { type Registrations, registrationsOf } from "../../lookup/registrations.ts";
import type { MergedMetadata } from "../../questions/merged-metadata/rule.ts";
import { times } from "../generate-classes.ts";
import { registeredMembers } from "../metadata/registered-classes.ts";
import { census, type RealClasses } from "../real-classes/census.ts";
import { onClassesOfModule, type RealScenario } from "../real-classes/from-module.ts";

const QUERIES = 128;

export function realClassScenarios({
  name,
  origin,
  classes: all,
}: RealClasses): RealScenario<MergedMetadata, Registrations>[] {
  const { classes, registrations } = registeredMembers(all);
  const scenario: RealScenario<MergedMetadata, Registrations> = {
    name,
    question: "merged-metadata",
    summary: `Each class of ${origin} registers its first members: ${census(classes)}.`,
    depthless: true,
    eachClassOnce: () => classes.map((type) => [type]),
    build: ({ random }) => ({
      setup: registrationsOf(registrations),
      queries: times(QUERIES, () => [random.pick(classes)]),
    }),
  };
  return classes.length === 0 ? [] : [scenario];
}

export default onClassesOfModule(realClassScenarios);
