import { createRequire } from "node:module";
import { defineStrategy, type NearestMetadata, type Registrations } from "lookup-bench";

// Required, since its types clash with those of reflect-metadata.
const { defineMetadata, getMetadata } = createRequire(import.meta.url)("@abraham/reflection");

export default defineStrategy<NearestMetadata, Registrations>({
  name: "abraham-reflection",
  question: "nearest-metadata",
  summary: "getMetadata of @abraham/reflection, a small stand-in for reflect-metadata.",
  limits: ["falsy-values"],
  create: ({ subscribe }) => {
    subscribe(({ target, key, value }) => defineMetadata(key, value, target));
    return (target, key) => getMetadata(key, target);
  },
});
