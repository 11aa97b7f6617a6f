// What a worker does with its job, wherever it runs. Plugins run here and never in the coordinator.

import { descriptionOf } from "../../plugins/description.ts";
import { exportedValue, type ImportFile } from "../../plugins/load/import-plugin.ts";
import type { PluginRef } from "../../plugins/plugin-ref.ts";
import type { Trace } from "../../plugins/trace.ts";
import type { DescribeJob, Job, StartUpJob, TimingJob, VerifyJob } from "../protocol.ts";
import { failureOf } from "./failure.ts";
import { startVerifying } from "./inspecting/verify.ts";
import { platform } from "./platform.ts";
import { type Prepare, prepareFor } from "./prepared.ts";
import { timeRound } from "./timing/time-round.ts";
import { timeStartUp } from "./timing/time-start-up.ts";

export interface Loading {
  /** For the job's list of modules with that index. */
  importerFor: (index: number) => Promise<ImportFile>;
  trace?: () => Trace;
  startsOtherCode?: () => boolean;
}

/** What the code around the harness gives a worker. */
export interface Adapters {
  prepare: Prepare;
  /** Any task but the four that every worker has. */
  performOther: (job: Job, loading: Loading) => Promise<void>;
}

async function describe({ modules }: DescribeJob, { importerFor, trace }: Loading): Promise<void> {
  for (const [index, [ref]] of modules.entries()) {
    const description = descriptionOf(await exportedValue(await importerFor(index), ref as PluginRef));
    platform.send({ type: "described", description, trace: trace?.() });
  }
}

async function verify(
  job: VerifyJob,
  { importerFor, trace, startsOtherCode }: Loading,
  prepare: Prepare,
): Promise<void> {
  // Printing is told of where a benchmark is timed.
  platform.divertPrinting(() => {});
  const verifyOne = startVerifying(job.traces === true);
  for (const [index, wanted] of job.benchmarks.entries()) {
    const load = async (): ReturnType<Prepare> => prepare(wanted.definition, await importerFor(index), true);
    const { behaviour, digest } = await verifyOne(load, wanted);
    const seen = { ...behaviour, startsOtherCode: startsOtherCode?.() };
    platform.send({ type: "verified", behaviour: seen, digest, trace: trace?.() });
  }
}

async function time(job: TimingJob | StartUpJob, { importerFor }: Loading, prepare: Prepare): Promise<void> {
  const importFile = await importerFor(0);
  if (job.task === "start-up") {
    platform.send({ type: "timed", timing: await timeStartUp(prepare, importFile, job) });
    return;
  }
  // The first round has checked the results, so only one that makes more calls than that needs to again.
  const prepared = await prepareFor(job, prepare, importFile, job.isFirst || job.leadInNs > 0);
  platform.send({ type: "timed", timing: await timeRound(prepared, job) });
}

export async function perform(job: Job, loading: Loading, { prepare, performOther }: Adapters): Promise<void> {
  try {
    // A timed worker is led from turn to turn, and its last reply is known as such.
    if (job.task === "time" || job.task === "start-up")
      return await time(job as TimingJob | StartUpJob, loading, prepare);
    if (job.task === "describe") await describe(job as DescribeJob, loading);
    else if (job.task === "verify") await verify(job as VerifyJob, loading, prepare);
    else await performOther(job, loading);
    platform.send({ type: "done" });
  } catch (error) {
    platform.send({ type: "failed", failure: failureOf(error) });
  }
}
