import { defineStrategy, type FindSetter, signatureOf } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy<FindSetter>({
  name: "my-lookup",
  question: "find-setter",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: [],
  create: () => (prototype, value) => {
    const setters = new Map();
    for (let owner = prototype; owner !== null; owner = Object.getPrototypeOf(owner)) {
      for (const name of Reflect.ownKeys(owner).filter((key) => !setters.has(key))) {
        const member = Object.getOwnPropertyDescriptor(owner, name)?.value;
        const types = typeof member === "function" ? signatureOf(owner, name, member) : undefined;
        setters.set(name, types?.length === 1 ? types[0]?.prototype : undefined);
      }
    }
    for (let type = Object.getPrototypeOf(Object(value)); type !== null; type = Object.getPrototypeOf(type)) {
      for (const [name, takes] of setters) if (takes === type) return name;
    }
    return null;
  },
});
