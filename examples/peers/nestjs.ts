import "reflect-metadata";
import { MetadataScanner } from "@nestjs/core/metadata-scanner.js";
import { defineStrategy, type ListMethods } from "lookup-bench";

export default defineStrategy<ListMethods>({
  name: "nestjs",
  question: "list-methods",
  summary: "NestJS's MetadataScanner.getAllMethodNames, which keeps each list in a Map.",
  limits: ["symbols", "plain-objects", "realms", "mutation", "collectable"],
  caches: true,
  create: () => {
    const scanner = new MetadataScanner();
    return (start) => scanner.getAllMethodNames(start);
  },
});
