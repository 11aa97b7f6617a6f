// @ts-expect-error: class-validator keeps the types of its inner modules in another folder
import { MetadataStorage } from "class-validator/cjs/metadata/MetadataStorage.js";
import { defineStrategy, type MergedMetadata, type Registrations } from "lookup-bench";

type Rule = { target: object; propertyName: string; context: unknown };

const { isPrototypeOf: isAncestorOf } = Object.prototype;

export default defineStrategy<MergedMetadata, Registrations>({
  name: "class-validator",
  question: "merged-metadata",
  summary:
    "class-validator's getTargetValidationMetadatas, which tries every registered class. The adapter makes its list a Map.",
  limits: ["has-instance", "separate-links", "collectable"],
  create: ({ subscribe }) => {
    const storage = new MetadataStorage();
    subscribe(({ target, key, value }) =>
      storage.addValidationMetadata({ target, propertyName: key, type: "rule", context: value }),
    );
    return (target) => {
      // The library lists every ancestor's rule for a key, in the order of registration. The question wants the nearest.
      const nearest = new Map<string, Rule>();
      for (const rule of storage.getTargetValidationMetadatas(target, "", false, false) as Rule[]) {
        const held = nearest.get(rule.propertyName);
        if (!held || !isAncestorOf.call(rule.target, held.target)) nearest.set(rule.propertyName, rule);
      }
      return new Map([...nearest].map(([key, { context }]) => [key, context]));
    };
  },
});
