import "reflect-metadata";
import {
  defineStrategy,
  type MergedMetadata,
  type NearestMetadata,
  type Registration,
  type Registrations,
} from "lookup-bench";

const define = ({ target, key, value }: Registration): void => Reflect.defineMetadata(key, value, target);

export default [
  defineStrategy<NearestMetadata, Registrations>({
    name: "reflect-metadata",
    question: "nearest-metadata",
    summary: "Reflect.getMetadata, which recurses up the chain.",
    limits: ["separate-links"],
    create: ({ subscribe }) => {
      subscribe(define);
      return (target, key) => Reflect.getMetadata(key, target);
    },
  }),
  defineStrategy<MergedMetadata, Registrations>({
    name: "reflect-metadata",
    question: "merged-metadata",
    summary: "Reflect.getMetadataKeys, and Reflect.getMetadata for each. The library has no single call for this.",
    limits: ["separate-links"],
    create: ({ subscribe }) => {
      subscribe(define);
      return (target) => new Map(Reflect.getMetadataKeys(target).map((key) => [key, Reflect.getMetadata(key, target)]));
    },
  }),
];
