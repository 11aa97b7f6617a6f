import type { MemberName } from "../../lookup/chain.ts";
import type { Registration, Registrations } from "../../lookup/registrations.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { MergedMetadata } from "../../questions/merged-metadata/rule.ts";

export default {
  name: "flat-list",
  question: "merged-metadata",
  summary: "Filters one list of everything, for the class and its ancestors.",
  limits: ["collectable"],
  create:
    ({ registrations }): MergedMetadata =>
    (target) => {
      const rootFirst = new Map<object, Registration[]>();
      const addWithAncestors = (type: object | null): void => {
        if (type === null) return;
        addWithAncestors(Object.getPrototypeOf(type));
        rootFirst.set(type, []);
      };
      addWithAncestors(target);
      for (const entry of registrations) rootFirst.get(entry.target)?.push(entry);
      const merged = new Map<MemberName, unknown>();
      for (const entries of rootFirst.values()) for (const { key, value } of entries) merged.set(key, value);
      return merged;
    },
} satisfies Strategy<MergedMetadata, Registrations>;
