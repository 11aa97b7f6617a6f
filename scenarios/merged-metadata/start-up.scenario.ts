import { type Registrations, registrationsOf } from "../../lookup/registrations.ts";
import { defineStartUp } from "../../lookup/scenario.ts";
import type { MergedMetadata } from "../../questions/merged-metadata/rule.ts";
import { registeredChains, twoKeysAt } from "../metadata/registered-classes.ts";

export default defineStartUp<MergedMetadata, Registrations>({
  question: "merged-metadata",
  summary: "Every class in every chain registers 2 keys. Each leaf is then asked once.",
  build: ({ depth, classCount }) => {
    const { leaves, registrations } = registeredChains(depth, twoKeysAt, classCount);
    return { setup: registrationsOf(registrations), queries: leaves.map((leaf) => [leaf]) };
  },
});
