// @ts-expect-error: class-validator keeps the types of its inner modules in another folder
import { MetadataStorage } from "class-validator/cjs/metadata/MetadataStorage.js";
import { defineStrategy, type MergedMetadata, type Registrations } from "lookup-bench";

type Rule = { propertyName: string; context: unknown };

export default defineStrategy<MergedMetadata, Registrations>({
  name: "class-validator",
  question: "merged-metadata",
  summary:
    "class-validator's getTargetValidationMetadatas, which tries every registered class. The adapter makes its list a Map.",
  limits: ["any-order", "collectable"],
  create: ({ subscribe }) => {
    const storage = new MetadataStorage();
    subscribe(({ target, key, value }) =>
      storage.addValidationMetadata({ target, propertyName: key, type: "rule", context: value }),
    );
    return (target) =>
      new Map(
        storage
          .getTargetValidationMetadatas(target, "", false, false)
          .map(({ propertyName, context }: Rule) => [propertyName, context]),
      );
  },
});
