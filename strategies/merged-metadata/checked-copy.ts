import { prototypeChain } from "../../lookup/chain.ts";
import type { Entries, Registrations } from "../../lookup/registrations.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { MergedMetadata } from "../../questions/merged-metadata/rule.ts";
import mapPerClass from "./map-per-class.ts";

function isStillLinked(chain: object[]): boolean {
  for (let index = 1; index < chain.length; index++)
    if (Object.getPrototypeOf(chain[index - 1]) !== chain[index]) return false;
  return true;
}

export default {
  name: "checked-copy",
  question: "merged-metadata",
  summary:
    "Caches and checks each merge: on every call, the class must have the same ancestors. Callers share the Map.",
  caches: true,
  create: (setup): MergedMetadata => {
    const merge = mapPerClass.create(setup);
    const copies = new WeakMap<object, { table: Entries; chain: object[]; version: number }>();
    let version = 0;
    setup.subscribe(() => version++);
    return (target) => {
      let copy = copies.get(target);
      if (copy?.version !== version || !isStillLinked(copy.chain)) {
        // Without Object.prototype, which no class is linked to directly.
        copy = { table: merge(target), chain: prototypeChain(target).slice(0, -1), version };
        copies.set(target, copy);
      }
      return copy.table;
    };
  },
} satisfies Strategy<MergedMetadata, Registrations>;
