import type { Registration, Registrations } from "../../lookup/registrations.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { NearestMetadata } from "../../questions/nearest-metadata/rule.ts";

const { isPrototypeOf: isAncestorOf } = Object.prototype;

export default {
  name: "flat-list",
  question: "nearest-metadata",
  summary: "Searches one list of everything, for the nearest class with the key.",
  limits: ["collectable"],
  create:
    ({ registrations }): NearestMetadata =>
    (target, key) => {
      let best: Registration | undefined;
      for (const entry of registrations) {
        if (entry.key !== key || (entry.target !== target && !isAncestorOf.call(entry.target, target))) continue;
        if (best === undefined || !isAncestorOf.call(entry.target, best.target)) best = entry;
      }
      return best?.value;
    },
} satisfies Strategy<NearestMetadata, Registrations>;
