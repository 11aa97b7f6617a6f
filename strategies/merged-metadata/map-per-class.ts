import type { Type } from "../../lookup/chain.ts";
import { type Entries, ownEntries, type Registrations } from "../../lookup/registrations.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { MergedMetadata } from "../../questions/merged-metadata/rule.ts";

export default {
  name: "map-per-class",
  question: "merged-metadata",
  summary: "Merges a Map for each class, into a new Map on every call.",
  create: (setup): ((target: Type) => Entries) => {
    const own = ownEntries(setup);
    return (target) => {
      const merged: Entries = new Map();
      for (
        let type: object | null = target;
        type !== null && type !== Function.prototype;
        type = Object.getPrototypeOf(type)
      ) {
        for (const [key, value] of own.get(type) ?? []) if (!merged.has(key)) merged.set(key, value);
      }
      return merged;
    };
  },
} satisfies Strategy<MergedMetadata, Registrations>;
