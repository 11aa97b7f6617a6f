// The jobs of `check` that generate, play or replay programs.
import { exportedValue, type ImportFile } from "../../../plugins/load/import-plugin.ts";
import type { CheckJob } from "../../protocol.ts";
import { loadPlugins } from "../load.ts";
import { platform } from "../platform.ts";
import { watchAccidents } from "./accidents.ts";
import { recall } from "./batches.ts";
import { playAgain } from "./play-again.ts";
import { replay, type SavedParts } from "./replay.ts";
import { tryTraits } from "./try-traits.ts";

export async function check(importer: () => Promise<ImportFile>, job: CheckJob): Promise<void> {
  const show = (text: string): void => platform.send({ type: "printed", text });
  const watch = watchAccidents(job.sought, job.task === "replay" && job.showsPrinting ? show : undefined);
  const importFile = await importer();
  const plugins = await loadPlugins(importFile, job.program);
  switch (job.task) {
    case "search":
      return tryTraits(plugins, job.search, watch);
    case "recall":
      return platform.send({ type: "recalled", programs: recall(plugins, job) });
    case "play":
      return platform.send({ type: "played", ...(await playAgain(plugins, job, watch)) });
    case "replay": {
      const saved = (await exportedValue(importFile, job.saved)) as SavedParts;
      return platform.send({ type: "replayed", ...(await replay(plugins, saved, watch)) });
    }
  }
}
