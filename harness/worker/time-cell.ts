import { timeWithBenchmarkJs } from "../engines/benchmark.ts";
import type { Engine } from "../engines/engine.ts";
import { timeWithMitata } from "../engines/mitata.ts";
import type { EngineName } from "../engines/names.ts";
import type { Program, WorkloadOptions } from "../protocol.ts";
import { keepAlive, send, waitForTurn } from "./channel.ts";
import { bestClock } from "./clock.ts";
import { assertRightAnswers } from "./compare-answers.ts";
import { bytesPerLookup, collectGarbage } from "./heap.ts";
import { buildWorkload, createLookup, loadPlugins } from "./load.ts";
import { createQueryLoop } from "./query-loop.ts";
import { type WarmUp, warmUp } from "./warm-up.ts";

const ENGINES: Record<EngineName, Engine> = { mitata: timeWithMitata, benchmark: timeWithBenchmarkJs };
const TURNS = 32;
const BATCH_NS = 1_500_000;
// The other workers' turns empty the CPU's caches, so each turn starts with lookups that are not timed.
const RUN_UP_NS = 700_000;

export async function timeCell(program: Program, options: WorkloadOptions, engine: EngineName): Promise<void> {
  const now = bestClock();
  const { question, scenario, strategy } = await loadPlugins(program);
  const workload = buildWorkload(scenario, options);
  const loop = createQueryLoop(workload, () => createLookup(strategy, workload.setup));
  const runAndReport = (count: number): void => {
    loop.run(count);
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
    loop.run(Math.floor(RUN_UP_NS / warm.nsPerLookup));
  };
  const nsPerBatch = await ENGINES[engine]({ count: TURNS, begin, runBatch: () => loop.run(batch), now });
  // What follows must wait until the others have had their last turn.
  waitForTurn(0);

  const bytes = bytesPerLookup(runAndReport, Math.ceil(batch / 4));
  if (program.refs.strategy) assertRightAnswers(question, workload, loop.finishPass(), "after timing, ");
  send({
    type: "timed",
    timing: { ns: nsPerBatch / batch, lookups: batch * TURNS, bytes, steady: warm?.steady === true },
  });
}
