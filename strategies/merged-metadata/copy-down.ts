import type { Type } from "../../lookup/chain.ts";
import type { Entries, Registrations } from "../../lookup/registrations.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { MergedMetadata } from "../../questions/merged-metadata/rule.ts";
import mapPerClass from "./map-per-class.ts";

export default {
  name: "copy-down",
  question: "merged-metadata",
  summary:
    "Merges once for each class, and forgets all on a new registration. Callers share the Map, and must not change it.",
  limits: ["mutation"],
  caches: true,
  create: (setup): ((target: Type) => Entries) => {
    const merge = mapPerClass.create(setup);
    let tables: WeakMap<object, Entries> | undefined;
    setup.subscribe(() => {
      tables = undefined;
    });
    return (target) => {
      tables ??= new WeakMap();
      let table = tables.get(target);
      if (table === undefined) {
        table = merge(target);
        tables.set(target, table);
      }
      return table;
    };
  },
} satisfies Strategy<MergedMetadata, Registrations>;
