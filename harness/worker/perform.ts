// What a worker does with its job, wherever it runs. Plugins run here and never in the coordinator.

import { descriptionOf } from "../../plugins/description.ts";
import { exportedValue, type ImportFile } from "../../plugins/load/import-plugin.ts";
import type { Trace } from "../../plugins/trace.ts";
import type { Job } from "../protocol.ts";
import { failureOf } from "./cell-failure.ts";
import { loadPlugins } from "./load.ts";
import { platform } from "./platform.ts";
import { timeCell } from "./time-cell.ts";
import { timeStartUp } from "./time-start-up.ts";
import { verifyWorkload } from "./verify.ts";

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
    case "traits":
      for await (const verdict of (await searching()).tryTraits(
        await loadPlugins(await importerFor(0), job.program),
        job,
      ))
        platform.send({ type: "trait", ...verdict });
      return;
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

export function perform(job: Job, loading: Loading): Promise<void> {
  return performOrThrow(job, loading).catch((error: unknown) =>
    platform.send({ type: "failed", failure: failureOf(error) }),
  );
}
