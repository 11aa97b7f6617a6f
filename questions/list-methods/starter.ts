import { defineStrategy, type ListMethods } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy<ListMethods>({
  name: "my-lookup",
  question: "list-methods",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: [],
  create: () => (start) => {
    const isMethod = new Map();
    for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
      // Every realm has an Object.prototype of its own.
      const isObjects = Object.getPrototypeOf(owner) === null && Object.hasOwn(owner, "isPrototypeOf");
      for (const name of isObjects ? [] : Reflect.ownKeys(owner)) {
        if (!isMethod.has(name))
          isMethod.set(name, typeof Object.getOwnPropertyDescriptor(owner, name)?.value === "function");
      }
    }
    return [...isMethod.keys()].filter((name) => name !== "constructor" && isMethod.get(name));
  },
});
