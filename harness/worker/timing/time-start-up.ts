// One sample of what a starting program pays. Nothing here may run the strategy's code before the clock does.

import type { Workload } from "../../../lookup/workload.ts";
import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import { type QuietTime, quietTimeOf } from "../../../results/statistics/quiet-time.ts";
import type { StartUpJob } from "../../protocol.ts";
import { assertRightAnswers } from "../checking/compare-answers.ts";
import { keepAlive } from "../keep-alive.ts";
import { buildWorkload, createLookup, EMPTY_STRATEGY, loadPlugins } from "../load.ts";
import { platform } from "../platform.ts";
import type { Lookup } from "../plugins.ts";
import type { WarmUp } from "../timed/warm-up.ts";
import { hasCpuClock } from "./cpu-clock.ts";
import { namingFailures } from "./name-hook-failures.ts";
import { probeSpeed, probeStartUpSpeed } from "./speed-probe.ts";
import { LONG_NS, planTurns } from "./turn-plan.ts";

// The pass stops between its stretches for the probe. Reading the clock takes microseconds, so they are few.
const MOST_STRETCHES = 12;
const FEWEST_QUERIES_IN_STRETCH = 200;
const QUERIES_RECHECKED = 16;
const CLOCK_READS_TO_COMPILE = 20;
// With fewer, the probes between long stretches say too little of the speed during them.
const FEWEST_LONG_STRETCHES = 6;

function ask(
  lookup: Lookup,
  { queries, changes }: Workload<Lookup>,
  from: number,
  to: number,
  answers: unknown[],
): void {
  for (let index = from; index < to; index++) {
    const query = queries[index] as unknown[];
    changes?.[index]?.();
    answers[index & 7] = lookup(query[0], query[1], query[2], query[3]);
  }
}

/** The same queries again, once the code is warm: one turn, as a warm cell takes it. */
function timeLater(workload: Workload<Lookup>, lookup: Lookup, now: () => number): QuietTime {
  const { createQueryLoop, createSlicer, finish, warmUp } = platform.timedCode();
  const loop = createQueryLoop({ ...workload, cold: undefined }, () => lookup);
  const { nsPerLookup } = finish(warmUp(loop.run, now, 1, platform.stretch)) as WarmUp;
  const plan = planTurns(platform.turns, nsPerLookup, 1);
  const slicer = createSlicer(loop, { wallNs: platform.wallNs, now, probe: probeSpeed }, plan);
  finish(slicer.takeTurn(plan.slicesPerTurn));
  loop.finishPass();
  return quietTimeOf(slicer.turns());
}

export async function timeStartUp(importFile: ImportFile, job: StartUpJob): Promise<void> {
  const { program, options } = job;
  const now = platform.bestClock();
  for (let read = 0; read < CLOCK_READS_TO_COMPILE; read++) now();
  platform.askCoordinator({ type: "waiting", turnsLeft: 1 });

  // Before the scenario, which would otherwise pay for any module that the two share.
  const probeBeforeImport = probeStartUpSpeed();
  const importedOnWall = platform.wallNs();
  const importedAt = now();
  await importFile(program.strategy?.file as string);
  const importNs = Math.max(1, now() - importedAt);
  const importProbeNs = (probeBeforeImport + probeStartUpSpeed()) / 2;

  const { question, scenario, strategy } = await loadPlugins(importFile, program, options.input);
  const isLookup = !job.isOperation;
  const around = isLookup ? undefined : strategy.around && namingFailures(strategy.around);
  const input = await around?.setup?.();
  const workload: Workload<Lookup> = around ? { queries: [[input]] } : buildWorkload(scenario, options);
  const { queries } = workload;
  const answers: unknown[] = Array.from({ length: 8 }, () => null);
  const stride = Math.max(FEWEST_QUERIES_IN_STRETCH, Math.ceil(queries.length / MOST_STRETCHES));
  // So that compiling our own code is not charged to the strategy.
  ask(createLookup(EMPTY_STRATEGY, undefined), workload, 0, 0, answers);
  platform.heap?.settle();
  if (job.isGate) platform.askCoordinator({ type: "waiting", turnsLeft: 1, mayOverlap: hasCpuClock() });

  let lookup: Lookup | undefined;
  let total = 0;
  let longest = 0;
  let atProbeSpeed = 0;
  let before = probeStartUpSpeed();
  for (let from = 0; from < queries.length; from += stride) {
    const start = now();
    lookup ??= createLookup(strategy, workload.setup);
    ask(lookup, workload, from, Math.min(queries.length, from + stride), answers);
    if (!isLookup) answers[0] = await answers[0];
    const elapsed = Math.max(1, now() - start);
    const after = probeStartUpSpeed();
    total += elapsed;
    longest = Math.max(longest, elapsed);
    atProbeSpeed += (2 * elapsed) / (before + after);
    before = after;
    keepAlive();
  }
  // Since the import, for it is while the classes are made that the CPU's caches may lose them.
  const waited = Math.max(0, 1 - (now() - importedAt) / (platform.wallNs() - importedOnWall));

  const later = job.timesLater && isLookup ? timeLater(workload, lookup as Lookup, now) : undefined;
  platform.askCoordinator({ type: "waiting", turnsLeft: 0 });
  await around?.teardown?.(input, answers[0]);
  const rechecked = { ...workload, queries: queries.slice(0, QUERIES_RECHECKED) };
  if (isLookup && program.question) assertRightAnswers(question, rechecked, lookup as Lookup, "after timing, ");

  const classes = scenario.classCount ?? (options.classCount as number);
  const isProbed = longest < LONG_NS || longest < total / FEWEST_LONG_STRETCHES;
  platform.send({
    type: "timed",
    timing: {
      ns: total / classes,
      probeNs: isProbed ? total / atProbeSpeed : undefined,
      waited,
      importNs,
      importProbeNs: importNs < LONG_NS ? importProbeNs : undefined,
      laterNs: later && (later.ns * queries.length) / classes,
      laterProbeNs: later?.probeNs,
      lookups: queries.length,
      bytes: null,
      steady: true,
    },
  });
}
