// The jobs of `check` that generate, play or replay programs.

import { platform } from "../../../../harness/worker/platform.ts";
import { exportedValue, type ImportFile } from "../../../../plugins/load/import-plugin.ts";
import type { CheckJob, CheckReply } from "../../protocol.ts";
import { loadPlugins } from "../plugins.ts";
import { watchAccidents } from "./accidents.ts";
import { recall } from "./batches.ts";
import { playAgain } from "./play-again.ts";
import { replay, type SavedParts } from "./replay.ts";
import { tryTraits } from "./try-traits.ts";

export async function check(importer: () => Promise<ImportFile>, job: CheckJob): Promise<void> {
  const show = (text: string): void => platform.reply({ type: "printed", text } satisfies CheckReply);
  const watch = watchAccidents(job.sought, job.task === "replay" && job.showsPrinting ? show : undefined);
  const importFile = await importer();
  const plugins = await loadPlugins(importFile, job.program);
  switch (job.task) {
    case "search":
      return tryTraits(plugins, job.search, watch);
    case "recall":
      return platform.reply({ type: "recalled", programs: recall(plugins, job) } satisfies CheckReply);
    case "play":
      return platform.reply({ type: "played", ...(await playAgain(plugins, job, watch)) } satisfies CheckReply);
    case "replay": {
      const saved = (await exportedValue(importFile, job.saved)) as SavedParts;
      return platform.reply({ type: "replayed", ...(await replay(plugins, saved, watch)) } satisfies CheckReply);
    }
  }
}
