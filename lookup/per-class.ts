/** Calls `describe` on the first instance of each class, and gives the same result for the rest. Keeps no class alive. */
export function perClass<Instance extends object, Entry>(
  describe: (first: Instance) => Entry,
): (instance: Instance) => Entry {
  const entries = new WeakMap<object, Entry>();
  return (instance) => {
    // An object with no prototype is in a class of its own.
    const key: object = Object.getPrototypeOf(instance) ?? instance;
    let entry = entries.get(key);
    if (entry === undefined) {
      entry = describe(instance);
      entries.set(key, entry);
    }
    return entry;
  };
}
