import { defineQuestion } from "../../lookup/question.ts";
import { type Registrations, registrationsOf } from "../../lookup/registrations.ts";
import { collectable } from "../collectable.ts";
import { metadataPrograms } from "../metadata-programs.ts";
import { type MergedMetadata, mergedMetadata } from "./rule.ts";

export default defineQuestion({
  ...mergedMetadata,
  rivals: ["checked-copy", "copy-down"],
  programs: metadataPrograms<Parameters<MergedMetadata>>(({ subject }) => [subject]),
  traits: [
    collectable<MergedMetadata, Registrations>(
      (_, B) => ({
        setup: registrationsOf([{ target: B, key: "k", value: 1 }]),
        queries: [[B]],
      }),
      "register an entry on B, look B up",
    ),
  ],
  defaults: { "2-entries": [1, 2, 4, 16], "16-entries": [1, 4], "1000-unrelated": [4], "node-builtins": [] },
});
