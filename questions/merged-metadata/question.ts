import { defineQuestion } from "../../lookup/question.ts";
import { metadataTraits } from "../metadata/traits.ts";
import { type MergedMetadata, mergedMetadata } from "./rule.ts";

export default defineQuestion({
  ...mergedMetadata,
  rivals: ["checked-copy", "copy-down"],
  since: "0.2",
  traits: metadataTraits<MergedMetadata>((target) => [target]),
  defaults: { "2-entries": [1, 2, 4, 16], "16-entries": [1, 4], "1000-unrelated": [4], "node-builtins": [] },
});
