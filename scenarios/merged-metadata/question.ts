import { defineQuestion } from "../../lookup/question.ts";
import { type MergedMetadata, mergedMetadata } from "../../lookup/questions/merged-metadata.ts";
import { metadataTraits } from "../metadata/traits.ts";

export default defineQuestion({
  ...mergedMetadata,
  since: "0.2",
  traits: metadataTraits<MergedMetadata>((target) => [target]),
  defaults: { "2-entries": [1, 2, 4, 16], "16-entries": [1, 4], "1000-unrelated": [4], "node-builtins": [] },
});
