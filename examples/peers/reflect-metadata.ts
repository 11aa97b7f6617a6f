import "reflect-metadata";
import { defineStrategy } from "lookup-bench";

const OWNER = "owner";

export default defineStrategy({
  name: "reflect-metadata",
  summary: "Reflect.getMetadata, which recurses up the chain. Each member is first registered, as a decorator would.",
  limits: ["signatures", "mutation"],
  caches: true,
  create: () => {
    const registered = new WeakSet<object>();
    const register = (owner: object | null): void => {
      if (owner === null || registered.has(owner)) return;
      registered.add(owner);
      for (const name of Reflect.ownKeys(owner)) Reflect.defineMetadata(OWNER, owner, owner, name);
      register(Object.getPrototypeOf(owner));
    };
    return (start, name) => {
      register(start);
      return Reflect.getMetadata(OWNER, start, name) ?? null;
    };
  },
});
