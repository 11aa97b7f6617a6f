import { defineQuestion } from "../../lookup/question.ts";
import { type NearestMetadata, nearestMetadata } from "../../lookup/questions/nearest-metadata.ts";
import { metadataTraits } from "../metadata/traits.ts";

export default defineQuestion({
  ...nearestMetadata,
  since: "0.2",
  traits: metadataTraits<NearestMetadata>((target, key) => [target, key]),
  defaults: { "on-the-root": [1, 2, 4, 16], "on-the-class": [4], "on-no-class": [4, 16], "node-builtins": [] },
});
