import type { Registrations } from "../../lookup/registrations.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { NearestMetadata } from "../../questions/nearest-metadata/rule.ts";
import copyDown from "../merged-metadata/copy-down.ts";

export default {
  name: "copy-down",
  question: "nearest-metadata",
  summary: "Copies the ancestors' entries down, into one table for each class, on first use.",
  limits: ["mutation"],
  caches: true,
  create: (setup): NearestMetadata => {
    const tableOf = copyDown.create(setup);
    return (target, key) => tableOf(target).get(key);
  },
} satisfies Strategy<NearestMetadata, Registrations>;
