import { defineQuestion } from "../../lookup/question.ts";
import { type Registrations, registrationsOf } from "../../lookup/registrations.ts";
import { collectable } from "../collectable.ts";
import { metadataPrograms } from "../metadata-programs.ts";
import { type NearestMetadata, nearestMetadata } from "./rule.ts";

export default defineQuestion({
  ...nearestMetadata,
  rivals: ["private-symbol", "map-per-key", "copy-down"],
  programs: metadataPrograms<Parameters<NearestMetadata>>(({ subject, key }) => [subject, key]),
  traits: [
    collectable<NearestMetadata, Registrations>(
      (_, B) => ({
        setup: registrationsOf([{ target: B, key: "k", value: 1 }]),
        queries: [[B, "k"]],
      }),
      "register an entry on B, look B up",
    ),
  ],
  defaults: { "on-the-root": [1, 2, 4, 16], "on-the-class": [4], "on-no-class": [4, 16], "node-builtins": [] },
});
