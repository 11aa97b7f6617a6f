/** Calls `describe` on the first instance of each class, and gives the same result for the rest. Keeps no class alive. */
export function perClass<Instance extends object, Entry>(
  describe: (first: Instance) => Entry,
): (instance: Instance) => Entry {
  const entries = new WeakMap<object, Entry>();
  return (instance) => {
    const key: object | null = Object.getPrototypeOf(instance);
    // It has no class, and cannot be its own key: it may be the prototype of one.
    if (key === null) return describe(instance);
    let entry = entries.get(key);
    if (entry === undefined) {
      entry = describe(instance);
      entries.set(key, entry);
    }
    return entry;
  };
}
