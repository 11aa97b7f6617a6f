import { defineStrategy, type MergedMetadata, type Registrations } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy<MergedMetadata, Registrations>({
  name: "my-lookup",
  question: "merged-metadata",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: [],
  create: ({ subscribe }) => {
    const registry = new WeakMap();
    subscribe(({ target, key, value }) => registry.set(target, (registry.get(target) ?? new Map()).set(key, value)));
    return (start) => {
      const merged = new Map();
      for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
        for (const [key, value] of registry.get(owner) ?? []) if (!merged.has(key)) merged.set(key, value);
      }
      return merged;
    };
  },
});
