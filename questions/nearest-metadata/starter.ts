import { defineStrategy, type NearestMetadata, type Registrations } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy<NearestMetadata, Registrations>({
  name: "my-lookup",
  question: "nearest-metadata",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: [],
  create: ({ subscribe }) => {
    const registry = new WeakMap();
    subscribe(({ target, key, value }) => registry.set(target, (registry.get(target) ?? new Map()).set(key, value)));
    return (start, key) => {
      for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
        if (registry.get(owner)?.has(key)) return registry.get(owner).get(key);
      }
      return undefined;
    };
  },
});
