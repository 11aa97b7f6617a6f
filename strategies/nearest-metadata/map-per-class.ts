import { ownEntries, type Registrations } from "../../lookup/registrations.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { NearestMetadata } from "../../questions/nearest-metadata/rule.ts";

export default {
  name: "map-per-class",
  question: "nearest-metadata",
  summary: "Walks up a Map for each class, until one has the key.",
  create: (setup): NearestMetadata => {
    const own = ownEntries(setup);
    return (target, key) => {
      for (
        let type: object | null = target;
        type !== null && type !== Function.prototype;
        type = Object.getPrototypeOf(type)
      ) {
        const entries = own.get(type);
        const value = entries?.get(key);
        if (value !== undefined || entries?.has(key)) return value;
      }
      return undefined;
    };
  },
} satisfies Strategy<NearestMetadata, Registrations>;
