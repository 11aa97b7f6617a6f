// Has a worker tell what a benchmark keeps in memory, and what it leaks.

import { rmSync } from "node:fs";
import type { Leak } from "../../results/schema.ts";
import type { Measurement } from "../benchmark.ts";
import { type JobOutcome, type Place, runJob } from "../launching/run-job.ts";
import {
  COMPILING_BYTES,
  type Footprint,
  type Job,
  type MemoryJob,
  type Patience,
  type SnapshotJob,
} from "../protocol.ts";
import type { Session } from "../session/session.ts";
import { findLeak } from "./find-leak.ts";

// No other thread allocates, no code is freed between two readings, and only the optimising compilers add to the heap late.
const STEADY = [
  "--single-threaded",
  "--no-flush-bytecode",
  "--no-sparkplug",
  "--no-lazy-feedback-allocation",
  "--expose-gc",
];
const UNCOMPILED = [...STEADY, "--no-opt", "--no-maglev"];
// A tight loop may be 30 times as slow without the compilers.
const LONGEST_UNCOMPILED_NS = 2e6;
// Enough for the usual classes on a busy machine, however little of the budget is left.
const LEAST_START_UP_NS = 3e9;
// Without the compilers, nothing else grows by this much.
const LEAST_UNCOMPILED_PILE = 2000;

/** How long a call is watched while it shows no growth, and once it does. */
export interface MemorySeconds {
  usual: number;
  most: number;
}

function commonToJobs({
  benchmark: { definition, isStartUp },
  behaviour,
}: Measurement): Omit<MemoryJob, "task" | "patience"> {
  return { modules: [definition.modules], definition, behaviour, isStartUp };
}

/** Deno takes V8's flags from a variable. */
function runWithFlags(
  session: Session,
  { runtime, origin }: Place,
  job: Job,
  flags: string[],
  mostSeconds?: number,
): Promise<JobOutcome> {
  const variables = { ...origin.variables, DENO_V8_FLAGS: flags.join() };
  return runJob(session, { runtime, origin: { ...origin, variables } }, job, { nodeFlags: flags, mostSeconds });
}

async function footprintUnder(
  session: Session,
  measurement: Measurement,
  flags: string[],
  patience: Patience,
): Promise<Footprint> {
  const job: MemoryJob = { task: "memory", ...commonToJobs(measurement), patience };
  // A start-up cannot stop halfway, as calls can.
  const mostSeconds = job.isStartUp ? patience.unclearNs / 1e9 : undefined;
  const { replies, failure } = await runWithFlags(session, measurement.benchmark, job, flags, mostSeconds);
  if (job.isStartUp && failure?.status === "timeout")
    return { note: "its start-up takes too long without V8's compilers" };
  return replies("footprint")[0]?.footprint ?? { note: `it failed on the way: ${failure?.message}`, isCutShort: true };
}

/**
 * The compilers' own data takes thousands of calls to settle, so the first try goes without them. Only what is then slow, or
 * seems to grow, needs their speed.
 */
export async function footprintOf(
  session: Session,
  measurement: Measurement,
  seconds: MemorySeconds,
): Promise<Footprint> {
  const { benchmark, behaviour } = measurement;
  if (!benchmark.runtime.tellsAllocation)
    return { note: `only Node and Deno can tell, and not ${benchmark.runtime.name}` };
  const [usualNs, mostNs] = [1e9 * seconds.usual, 1e9 * seconds.most];
  const untilGrowth = { unclearNs: usualNs, pilingNs: 0, leastPileBytes: LEAST_UNCOMPILED_PILE };
  if (benchmark.isStartUp)
    return footprintUnder(session, measurement, UNCOMPILED, {
      ...untilGrowth,
      unclearNs: Math.max(LEAST_START_UP_NS, mostNs),
    });
  const isQuick = (behaviour.callNs ?? 0) < LONGEST_UNCOMPILED_NS;
  const first = isQuick ? await footprintUnder(session, measurement, UNCOMPILED, untilGrowth) : {};
  if (first.leakedBytes === 0 && first.heldBytes !== undefined) return first;
  const patience = first.growingBytes
    ? { ...untilGrowth, unclearNs: mostNs, pilingNs: mostNs }
    : { unclearNs: usualNs, pilingNs: mostNs, leastPileBytes: COMPILING_BYTES };
  return footprintUnder(session, measurement, STEADY, patience);
}

/** For one whose footprint has a leak. Undefined if the snapshots could not be taken, or do not show it. */
export async function explainLeak(session: Session, measurement: Measurement): Promise<Leak | undefined> {
  const leakedBytes = measurement.footprint?.leakedBytes as number;
  const newFile = (): string => session.scratchPath(".heapsnapshot");
  const files = { before: newFile(), after: newFile(), later: newFile() };
  const job: SnapshotJob = { task: "snapshots", ...commonToJobs(measurement), leakedBytes, files };
  const [written] = (await runWithFlags(session, measurement.benchmark, job, STEADY)).replies("snapshots written");
  const leak = written && findLeak(job, leakedBytes * written.calls);
  for (const file of Object.values(files)) rmSync(file, { force: true });
  return leak;
}
