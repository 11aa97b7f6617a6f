import type { MemberName } from "../../lookup/chain.ts";
import type { Registrations } from "../../lookup/registrations.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { NearestMetadata } from "../../questions/nearest-metadata/rule.ts";

export default {
  name: "map-per-key",
  question: "nearest-metadata",
  summary: "Keeps a WeakMap for each key. A step up costs one read, and an unknown key costs no walk.",
  create: ({ subscribe }): NearestMetadata => {
    const byKey = new Map<MemberName, WeakMap<object, { value: unknown }>>();
    subscribe(({ target, key, value }) => byKey.set(key, (byKey.get(key) ?? new WeakMap()).set(target, { value })));
    return (target, key) => {
      const byClass = byKey.get(key);
      if (byClass === undefined) return undefined;
      for (
        let type: object | null = target;
        type !== null && type !== Function.prototype;
        type = Object.getPrototypeOf(type)
      ) {
        const entry = byClass.get(type);
        if (entry !== undefined) return entry.value;
      }
      return undefined;
    };
  },
} satisfies Strategy<NearestMetadata, Registrations>;
