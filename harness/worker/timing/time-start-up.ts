// One sample of what a starting program pays. Nothing here may run the subject's code before the clock does.

import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import type { QuietTime } from "../../../results/statistics/quiet-time.ts";
import { type Behaviour, LONG_NS, type StartUpJob, type Timing } from "../../protocol.ts";
import { platform } from "../platform.ts";
import type { TimedCode } from "../platform-shape.ts";
import { loopOf, type Prepare, prepareFor } from "../prepared.ts";
import type { Loop, Prepared } from "../timed/loops.ts";
import { hasCpuClock, keepAlive, probeSpeed, RUNS_TO_COMPILE } from "../vital-signs.ts";
import { timeOneTurn } from "./time-round.ts";

// The pass stops between its stretches for the probe. Reading the clock takes microseconds, so they are few.
const MOST_STRETCHES = 12;
const FEWEST_CALLS_IN_STRETCH = 200;

// Taken before any plugin can replace it.
const { min } = Math;

/** A start-up has few probes, so each must be free of interruptions. */
function probeTwice(): number {
  return min(probeSpeed(), probeSpeed());
}

/** `create` and one pass over the inputs. */
async function timeFirstPass(loop: Loop, calls: number): Promise<{ ns: number; probeNs?: number }> {
  const now = platform.bestClock();
  const stride = Math.max(FEWEST_CALLS_IN_STRETCH, Math.ceil(calls / MOST_STRETCHES));
  let total = 0;
  let longest = 0;
  let atProbeSpeed = 0;
  let before = probeTwice();
  for (let from = 0; from < calls; from += stride) {
    const start = now();
    if (from === 0) loop.start();
    const pending = loop.run(Math.min(stride, calls - from));
    if (pending) await pending;
    const elapsed = Math.max(1, loop.timedNs ? loop.timedNs() - total : now() - start);
    const after = probeTwice();
    total += elapsed;
    longest = Math.max(longest, elapsed);
    atProbeSpeed += (2 * elapsed) / (before + after);
    before = after;
    keepAlive();
  }
  // With few long stretches, the probes between them say too little of the speed during them.
  const isProbed = longest < LONG_NS || longest < (2 * total) / MOST_STRETCHES;
  return { ns: total, probeNs: isProbed ? total / atProbeSpeed : undefined };
}

/** A first call would otherwise pay for compiling our own code around it, which takes longer than many a call. */
async function rehearse(code: TimedCode, { hooks }: Prepared, behaviour: Behaviour): Promise<void> {
  const empty = behaviour.awaits ? async (): Promise<void> => {} : (): void => {};
  const standIn = { create: () => empty, inputs: [[]], mayAwait: true, hooks: hooks && {} };
  await timeFirstPass(loopOf(code, standIn, behaviour), 1);
}

/** The same inputs again, once the code is warm: one turn, as a warm benchmark takes it. */
async function timeLater(code: TimedCode, loop: Loop): Promise<QuietTime> {
  const later = await timeOneTurn(code, loop);
  await loop.run(loop.restOfPass());
  return later;
}

export async function timeStartUp(prepare: Prepare, importFile: ImportFile, job: StartUpJob): Promise<Timing> {
  const now = platform.bestClock();
  for (let read = 0; read < RUNS_TO_COMPILE; read++) now();
  const code = platform.timedCode();
  platform.askCoordinator({ type: "waiting", turnsLeft: 1 });

  // Before its inputs, which would otherwise pay for any module that the two share.
  const probeBeforeImport = probeTwice();
  const importedOnWall = platform.wallNs();
  const importedAt = now();
  await importFile(job.definition.subject?.file as string);
  const importNs = Math.max(1, now() - importedAt);
  const importProbeNs = (probeBeforeImport + probeTwice()) / 2;

  const prepared = await prepareFor(job, prepare, importFile, job.isFirst);
  const { inputs, units = 1, mayAwait } = prepared;
  if (mayAwait) await rehearse(code, prepared, job.behaviour);
  const loop = loopOf(code, { ...prepared, isRenewed: false }, job.behaviour);
  platform.heap?.settle();
  if (job.isPaired) platform.askCoordinator({ type: "waiting", turnsLeft: 1, mayOverlap: hasCpuClock() });
  const { ns, probeNs } = await timeFirstPass(loop, inputs.length);
  // Since the import, for it is while the inputs are made that the CPU's caches may lose them.
  const waited = Math.max(0, 1 - (now() - importedAt) / (platform.wallNs() - importedOnWall));

  // A call with one input has a warm benchmark of its own for that.
  const later = job.timesLater && !mayAwait ? await timeLater(code, loop) : undefined;
  platform.askCoordinator({ type: "waiting", turnsLeft: 0 });
  prepared.recheck?.(loop.current(), false);
  return {
    ns: ns / units,
    probeNs,
    waited,
    importNs,
    importProbeNs: importNs < LONG_NS ? importProbeNs : undefined,
    laterNs: later && (later.ns * inputs.length) / units,
    laterProbeNs: later?.probeNs,
    lookups: inputs.length,
    bytes: null,
    steady: true,
  };
}
