// The two jobs about memory. Each has a process of its own, which is not timed.

import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import type { BenchmarkJob, Footprint, MemoryJob, SnapshotJob } from "../../protocol.ts";
import { platform } from "../platform.ts";
import { type Prepare, prepareFor } from "../prepared.ts";
import type { Prepared } from "../timed/loops.ts";
import { keepAlive } from "../vital-signs.ts";
import { startCaller } from "./caller.ts";
import { footprintOfCalls } from "./of-calls.ts";
import { footprintOfStartUp, StartUp } from "./of-start-up.ts";
import { createScale } from "./scale.ts";

type Importer = () => Promise<ImportFile>;

// The calls whose objects are looked for, and the later ones, which push those out of any cache.
const SOUGHT = { calls: 2000, bytes: 1e6 };
const LATER = { calls: 12_000, bytes: 8e6 };
const FEWEST_CALLS = 8;

async function preparerOf(job: BenchmarkJob, prepare: Prepare, importer: Importer): Promise<() => Promise<Prepared>> {
  // Printing is told of where a benchmark is timed.
  platform.divertPrinting(() => {});
  const importFile = await importer();
  return () => prepareFor(job, prepare, importFile, false);
}

export async function takeFootprint(job: MemoryJob, prepare: Prepare, importer: Importer): Promise<Footprint> {
  const scale = createScale();
  const prepareOne = await preparerOf(job, prepare, importer);
  if (job.isStartUp) return footprintOfStartUp(new StartUp(prepareOne), scale);
  return footprintOfCalls(await startCaller(await prepareOne(), job.behaviour), scale, job.patience);
}

/** Gives how many calls, or classes, lie between the first two. */
export async function writeSnapshots(job: SnapshotJob, prepare: Prepare, importer: Importer): Promise<number> {
  const { files, leakedBytes } = job;
  const scale = createScale();
  const write = async (file: string): Promise<void> => {
    await scale.alive();
    process.getBuiltinModule("node:v8").writeHeapSnapshot(file);
    keepAlive();
  };
  const prepareOne = await preparerOf(job, prepare, importer);
  if (job.isStartUp) {
    const startUp = new StartUp(prepareOne);
    await startUp.rehearse();
    await write(files.before);
    const { units = 1 } = await startUp.makeClasses();
    startUp.callOnEach();
    startUp.dropClasses();
    await write(files.after);
    await write(files.later);
    // Only now is it done with, so its function is in the snapshots.
    startUp.dropClasses();
    return units;
  }
  const callsFor = ({ calls, bytes }: typeof SOUGHT): number =>
    Math.max(FEWEST_CALLS, Math.min(calls, Math.floor(bytes / leakedBytes)));
  const caller = await startCaller(await prepareOne(), job.behaviour);
  await caller.call(callsFor(SOUGHT));
  await write(files.before);
  await caller.call(callsFor(SOUGHT));
  await write(files.after);
  await caller.call(callsFor(LATER));
  await write(files.later);
  return callsFor(SOUGHT);
}
