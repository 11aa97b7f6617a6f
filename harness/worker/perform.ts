// What a worker does with its job, wherever it runs. Plugins run here and never in the coordinator.

import { descriptionOf } from "../../plugins/description.ts";
import { exportedValue, type ImportFile } from "../../plugins/load/import-plugin.ts";
import type { Trace } from "../../plugins/trace.ts";
import type { Job } from "../protocol.ts";
import { failureOf } from "./cell-failure.ts";
import { verifyWorkload } from "./checking/verify.ts";
import { loadPlugins } from "./load.ts";
import { platform } from "./platform.ts";
import { timeCell } from "./timing/time-cell.ts";
import { timeStartUp } from "./timing/time-start-up.ts";

// The build leaves this out of the worker that is timed, which starts faster without the generator.
const searching = (): Promise<typeof import("./searching.ts")> => import("./searching.ts");

interface Loading {
  /** For the job's program or file with that index. */
  importerFor: (index: number) => Promise<ImportFile>;
  trace?: () => Trace;
  startsOtherCode?: () => boolean;
}

async function performOrThrow(job: Job, { importerFor, trace, startsOtherCode }: Loading): Promise<void> {
  switch (job.task) {
    case "describe":
      for (const [index, ref] of job.refs.entries()) {
        const description = descriptionOf(await exportedValue(await importerFor(index), ref));
        platform.send({ type: "described", description, trace: trace?.() });
      }
      return;
    case "verify":
      // Printing is told of where the traits are checked, and where a cell is timed.
      platform.divertPrinting(() => {});
      for (const [index, cell] of job.cells.entries()) {
        const { program, options } = cell;
        const verified = await verifyWorkload(
          await loadPlugins(await importerFor(index), program, options.input),
          cell,
          job.traces && !options.input,
        );
        platform.send({ type: "verified", ...verified, trace: trace?.(), startsOtherCode: startsOtherCode?.() });
      }
      return;
    case "search":
    case "recall":
    case "play":
    case "replay":
      return (await searching()).check(() => importerFor(0), job);
    case "cover":
      return (await searching()).cover(() => importerFor(0), job);
    case "profile":
      return platform.send({ type: "profiled", profile: await (await searching()).profile(await importerFor(0), job) });
    case "start-up":
      return timeStartUp(await importerFor(0), job);
    case "time":
      return timeCell(await loadPlugins(await importerFor(0), job.program, job.options.input), job);
  }
}

export async function perform(job: Job, loading: Loading): Promise<void> {
  try {
    await performOrThrow(job, loading);
    // A timed worker is led from turn to turn, and its last reply is known as such.
    if (job.task !== "time" && job.task !== "start-up") platform.send({ type: "done" });
  } catch (error) {
    platform.send({ type: "failed", failure: failureOf(error) });
  }
}
