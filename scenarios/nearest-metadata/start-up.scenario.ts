import { type Registrations, registrationsOf } from "../../lookup/registrations.ts";
import { defineStartUp } from "../../lookup/scenario.ts";
import type { NearestMetadata } from "../../questions/nearest-metadata/rule.ts";
import { registeredChains, twoKeysAt } from "../metadata/registered-classes.ts";

export default defineStartUp<NearestMetadata, Registrations>({
  question: "nearest-metadata",
  summary: "Every class in every chain registers 2 keys. Each leaf is then asked once, for a key of its root.",
  build: ({ depth, classCount, random }) => {
    const { leaves, registrations } = registeredChains(depth, twoKeysAt, classCount);
    const keys = twoKeysAt(0);
    return { setup: registrationsOf(registrations), queries: leaves.map((leaf) => [leaf, random.pick(keys)]) };
  },
});
