import type { MemberName } from "../../lookup/chain.ts";
import type { Registrations } from "../../lookup/registrations.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { NearestMetadata } from "../../questions/nearest-metadata/rule.ts";

interface Slot {
  symbol: symbol;
  /** The entries of classes that would not take the symbol, such as frozen ones. */
  refused?: WeakMap<object, unknown>;
}

function walk(target: object, { symbol, refused }: Slot): unknown {
  for (let type: object | null = target; type !== null; type = Object.getPrototypeOf(type)) {
    if (refused?.has(type)) return refused.get(type);
    if (Object.hasOwn(type, symbol)) return Reflect.get(type, symbol);
  }
  return undefined;
}

export default {
  name: "private-symbol",
  question: "nearest-metadata",
  summary: "Stores each value on its class, under a symbol for its key. The engine walks the real chain.",
  create: ({ subscribe }): NearestMetadata => {
    const slots = new Map<MemberName, Slot>();
    subscribe(({ target, key, value }) => {
      const slot = slots.get(key) ?? { symbol: Symbol() };
      slots.set(key, slot);
      if (!Reflect.defineProperty(target, slot.symbol, { value, writable: true }))
        slot.refused = (slot.refused ?? new WeakMap()).set(target, value);
    });
    return (target, key) => {
      const slot = slots.get(key);
      if (slot === undefined) return undefined;
      return slot.refused ? walk(target, slot) : (target as unknown as Record<symbol, unknown>)[slot.symbol];
    };
  },
} satisfies Strategy<NearestMetadata, Registrations>;
