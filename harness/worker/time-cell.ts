import { benchmarkJsEngine } from "../engines/benchmark.ts";
import type { Engine } from "../engines/engine.ts";
import { timeWithMitata } from "../engines/mitata.ts";
import type { EngineName } from "../engines/names.ts";
import type { TimingJob } from "../protocol.ts";
import { assertRightAnswers } from "./compare-answers.ts";
import { keepAlive } from "./keep-alive.ts";
import { buildWorkload, createLookup, EMPTY_STRATEGY, type Plugins } from "./load.ts";
import { platform } from "./platform.ts";
import { createQueryLoop } from "./query-loop.ts";
import { probeSpeed } from "./speed-probe.ts";
import { warmUp } from "./warm-up.ts";

const ENGINES: Record<EngineName, Engine> = {
  mitata: timeWithMitata,
  benchmark: benchmarkJsEngine(platform.loadBenchmarkJs),
};

const { count: TURNS, runUpNs: RUN_UP_NS, batchNs: BATCH_NS } = platform.turns;
const { heap, framesToFill } = platform;
const waitForTurn = (turnsLeft: number): void => platform.askCoordinator({ type: "waiting", turnsLeft });

const QUERIES_RECHECKED = 16;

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

  let [batch, runUp, steady] = [0, 0, false];
  let [turnsLeft, probeNs] = [TURNS, 0];
  const begin = (): number => {
    if (batch === 0) {
      // Only now, so that collecting what the engine allocated for itself is not charged to the cell.
      heap?.settle();
      const warm = belowOwnFrames(
        framesToFill,
        (queries) => warmUp(runAndReport, now, queries, platform.stretch),
        workload.queries.length,
      );
      [batch, runUp, steady] = [
        Math.ceil(BATCH_NS / warm.nsPerLookup),
        Math.floor(RUN_UP_NS / warm.nsPerLookup),
        warm.steady,
      ];
    } else probeNs += probeSpeed();
    waitForTurn(turnsLeft--);
    run(runUp);
    probeNs += probeSpeed();
    return batch;
  };
  const nsPerBatch = await ENGINES[job.engine]({ count: TURNS, begin, run, now });
  probeNs += probeSpeed();

  // What follows must wait until the others have had their last turn.
  waitForTurn(0);
  const bytes =
    job.weighs && heap
      ? belowOwnFrames(framesToFill, (most) => heap.bytesPerLookup(runAndReport, most), Math.ceil(batch / 4))
      : null;
  const queries = job.rechecksAll ? workload.queries : workload.queries.slice(0, QUERIES_RECHECKED);
  if (strategy !== EMPTY_STRATEGY)
    assertRightAnswers(question, { ...workload, queries }, loop.finishPass(), "after timing, ");
  platform.send({
    type: "timed",
    timing: { ns: nsPerBatch / batch, probeNs: probeNs / (2 * TURNS), lookups: batch * TURNS, bytes, steady },
  });
}
