import { defineQuestion } from "../../lookup/question.ts";
import { metadataTraits } from "../metadata/traits.ts";
import { type NearestMetadata, nearestMetadata } from "./rule.ts";

export default defineQuestion({
  ...nearestMetadata,
  rivals: ["map-per-key", "copy-down"],
  since: "0.2",
  traits: metadataTraits<NearestMetadata>((target, key) => [target, key]),
  defaults: { "on-the-root": [1, 2, 4, 16], "on-the-class": [4], "on-no-class": [4, 16], "node-builtins": [] },
});
