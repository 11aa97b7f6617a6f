import { benchmarkJsEngine } from "../engines/benchmark.ts";
import type { Engine } from "../engines/engine.ts";
import { timeWithMitata } from "../engines/mitata.ts";
import type { EngineName } from "../engines/names.ts";
import type { WorkloadOptions } from "../protocol.ts";
import { keepAlive, send, waitForTurn } from "./channel.ts";
import { bestClock } from "./clock.ts";
import { assertRightAnswers } from "./compare-answers.ts";
import { bytesPerLookup, collectGarbage } from "./heap.ts";
import type { Plugins } from "./load.ts";
import { buildWorkload, createLookup, EMPTY_STRATEGY } from "./load.ts";
import { createQueryLoop } from "./query-loop.ts";
import { type WarmUp, warmUp } from "./warm-up.ts";

const ENGINES: Record<EngineName, Engine> = {
  mitata: timeWithMitata,
  benchmark: benchmarkJsEngine(() => require("./benchmark-js.cjs")),
};
const TURNS = 32;
const BATCH_NS = 1_500_000;
// The other workers' turns empty the CPU's caches, so each turn starts with lookups that are not timed.
const RUN_UP_NS = 700_000;

const CAPTURED_FRAMES = 10;

/** An error's cost depends on the frames in its stack trace. These fill the trace, so that it is alike on any engine. */
function belowOwnFrames(frames: number, run: (count: number) => void, count: number): number {
  // The sum keeps it from being a tail call, which leaves no frame on Bun.
  if (frames > 0) return belowOwnFrames(frames - 1, run, count) + 1;
  run(count);
  return 0;
}

export async function timeCell(
  { question, scenario, strategy }: Plugins,
  options: WorkloadOptions,
  engine: EngineName,
): Promise<void> {
  const now = bestClock();
  const workload = buildWorkload(scenario, options);
  const loop = createQueryLoop(workload, () => createLookup(strategy, workload.setup));
  const run = (count: number): void => void belowOwnFrames(CAPTURED_FRAMES, loop.run, count);
  const runAndReport = (count: number): void => {
    run(count);
    keepAlive();
  };

  let warm: WarmUp | undefined;
  let batch = 1;
  let turnsLeft = TURNS;
  const begin = (): void => {
    if (warm === undefined) {
      // Only now, so that collecting what the engine allocated for itself is not charged to the cell.
      collectGarbage();
      warm = warmUp(runAndReport, now, workload.queries.length);
      batch = Math.max(1, Math.round(BATCH_NS / warm.nsPerLookup));
    }
    waitForTurn(turnsLeft--);
    run(Math.floor(RUN_UP_NS / warm.nsPerLookup));
  };
  const nsPerBatch = await ENGINES[engine]({ count: TURNS, begin, runBatch: () => run(batch), now });
  // What follows must wait until the others have had their last turn.
  waitForTurn(0);

  const bytes = bytesPerLookup(runAndReport, Math.ceil(batch / 4));
  if (strategy !== EMPTY_STRATEGY) assertRightAnswers(question, workload, loop.finishPass(), "after timing, ");
  send({
    type: "timed",
    timing: { ns: nsPerBatch / batch, lookups: batch * TURNS, bytes, steady: warm?.steady === true },
  });
}
