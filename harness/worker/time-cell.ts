import { isOperation } from "../../lookup/operation.ts";
import { benchmarkJsEngine } from "../engines/benchmark.ts";
import type { Engine } from "../engines/engine.ts";
import { timeWithMitata } from "../engines/mitata.ts";
import type { EngineName } from "../engines/names.ts";
import type { TimingJob } from "../protocol.ts";
import { assertRightAnswers } from "./compare-answers.ts";
import { keepAlive } from "./keep-alive.ts";
import { buildWorkload, createLookup, EMPTY_STRATEGY } from "./load.ts";
import { platform } from "./platform.ts";
import type { Plugins } from "./plugins.ts";
import { createQueryLoop } from "./query-loop.ts";
import { LONG_NS, probeSpeed } from "./speed-probe.ts";
import { type WarmUp, warmUp } from "./warm-up.ts";

const ENGINES: Record<EngineName, Engine> = {
  mitata: timeWithMitata,
  benchmark: benchmarkJsEngine(platform.loadBenchmarkJs),
};

const { count: TURNS, runUpNs: RUN_UP_NS, batchNs: BATCH_NS } = platform.turns;
const { heap, framesToFill } = platform;

const QUERIES_RECHECKED = 16;
// A slow call gets as many turns as fit in this time.
const [MOST_TIMED_NS, FEWEST_TURNS] = [200_000_000, 2];

interface Plan {
  /** Lookups in each turn: timed, and before those untimed. */
  batch: number;
  runUp: number;
  turns: number;
  isLong: boolean;
  steady: boolean;
}

/**
 * An error's cost depends on the frames in its stack trace. These fill the trace, so that it is alike on any
 * engine. They cost a third more once they are optimised, so this is called only a few dozen times.
 */
function belowOwnFrames<Result>(frames: number, work: (count: number) => Result, count: number): Result {
  if (frames === 0) return work(count);
  // Not a tail call, which leaves no frame on Bun.
  const result = belowOwnFrames(frames - 1, work, count);
  return result;
}

export async function timeCell({ question, scenario, strategy }: Plugins, job: TimingJob): Promise<void> {
  const now = platform.bestClock();
  const workload = buildWorkload(scenario, job.options);
  const loop = createQueryLoop(workload, () => createLookup(strategy, workload.setup));
  const run = framesToFill === 0 ? loop.run : (count: number): void => belowOwnFrames(framesToFill, loop.run, count);
  const runAndReport = (count: number): void => {
    loop.run(count);
    keepAlive();
  };

  const planTurns = (): Plan => {
    heap?.settle();
    const warming = (queries: number): WarmUp => warmUp(runAndReport, now, queries, platform.stretch);
    const { nsPerLookup, steady } = belowOwnFrames(framesToFill, warming, workload.queries.length);
    return {
      batch: Math.ceil(BATCH_NS / nsPerLookup),
      runUp: Math.floor(RUN_UP_NS / nsPerLookup),
      turns: Math.min(TURNS, Math.max(FEWEST_TURNS, Math.floor(MOST_TIMED_NS / nsPerLookup))),
      isLong: nsPerLookup > LONG_NS,
      steady,
    };
  };
  let plan: Plan | undefined;
  let taken = 0;
  const [probes, lengths] = [new Float64Array(TURNS), new Float64Array(TURNS)];
  const probeTurn = (): void => {
    probes[taken - 1] = (probes[taken - 1] as number) + probeSpeed() / 2;
  };
  const runAndKeep = (count: number): void => {
    const start = now();
    run(count);
    if (count > 0) lengths[taken - 1] = now() - start;
  };
  const begin = (): number => {
    // Only now, so that collecting what the engine allocated for itself is not charged to the cell.
    plan ??= planTurns();
    if (taken === plan.turns) return 0;
    if (taken > 0) probeTurn();
    platform.askCoordinator({ type: "waiting", turnsLeft: plan.turns - taken++, isLong: plan.isLong });
    run(plan.runUp);
    probeTurn();
    return plan.batch;
  };
  const totalNs =
    TURNS * (await ENGINES[job.engine]({ count: TURNS, begin, run: job.keepsTurns ? runAndKeep : run, now }));
  probeTurn();
  const { batch, turns, isLong, steady } = plan as Plan;
  const raw = Array.from({ length: turns }, (_, turn): [number, number] => [
    (lengths[turn] as number) / batch,
    probes[turn] as number,
  ]);
  const probeNs = raw.reduce((sum, [, probe]) => sum + probe, 0) / turns;

  // What follows must wait until the others have had their last turn.
  platform.askCoordinator({ type: "waiting", turnsLeft: 0 });
  const bytes =
    job.weighs && heap && !isLong
      ? belowOwnFrames(framesToFill, (most) => heap.bytesPerLookup(runAndReport, most), Math.ceil(batch / 4))
      : null;
  const queries = job.rechecksAll ? workload.queries : workload.queries.slice(0, QUERIES_RECHECKED);
  if (job.program.question && strategy !== EMPTY_STRATEGY && !isOperation(question))
    assertRightAnswers(question, { ...workload, queries }, loop.finishPass(), "after timing, ");
  const lookups = batch * turns;
  platform.send({
    type: "timed",
    timing: {
      ns: totalNs / lookups,
      probeNs: isLong ? undefined : probeNs,
      lookups,
      bytes,
      steady,
      ...(job.keepsTurns && { turns: raw }),
    },
  });
}
