// @ts-expect-error: class-transformer keeps the types of its inner modules in another folder
import { MetadataStorage } from "class-transformer/cjs/MetadataStorage.js";
import { defineStrategy, type MergedMetadata, type NearestMetadata, type Registrations } from "lookup-bench";

type Exposed = { propertyName: string; options: unknown };

/** Each registration is stored as an @Expose with those options would be. */
function storageOf({ subscribe }: Registrations): {
  findExposeMetadata: (target: object, key: unknown) => Exposed | undefined;
  getExposedMetadatas: (target: object) => Exposed[];
} {
  const storage = new MetadataStorage();
  subscribe(({ target, key, value }) => storage.addExposeMetadata({ target, propertyName: key, options: value }));
  return storage;
}

const COMMON = { name: "class-transformer", limits: ["separate-links", "mutation", "collectable"], caches: true };

export default [
  defineStrategy<NearestMetadata, Registrations>({
    ...COMMON,
    question: "nearest-metadata",
    summary: "class-transformer's findExposeMetadata, which keeps each class's list of ancestors.",
    create: (setup) => {
      const storage = storageOf(setup);
      return (target, key) => storage.findExposeMetadata(target, key)?.options;
    },
  }),
  defineStrategy<MergedMetadata, Registrations>({
    ...COMMON,
    question: "merged-metadata",
    summary:
      "class-transformer's getExposedMetadatas for the keys, and findExposeMetadata for each, as its transforms do.",
    create: (setup) => {
      const storage = storageOf(setup);
      return (target) =>
        new Map(
          storage
            .getExposedMetadatas(target)
            .map(({ propertyName }) => [propertyName, storage.findExposeMetadata(target, propertyName)?.options]),
        );
    },
  }),
];
