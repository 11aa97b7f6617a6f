// Has the engine time a cell's turns as the coordinator hands them out.

import type { Turn } from "../../../results/statistics/quiet-time.ts";
import type { TimingJob } from "../../protocol.ts";
import { platform } from "../platform.ts";
import type { Steps } from "../timed/steps.ts";
import type { WarmUp } from "../timed/warm-up.ts";
import { hasCpuClock } from "./cpu-clock.ts";
import { benchmarkJsEngine } from "./engines/benchmark.ts";
import type { Engine } from "./engines/engine.ts";
import { timeWithMitata } from "./engines/mitata.ts";
import type { EngineName } from "./engines/names.ts";
import { type Prepared, prepare, usualTurns, type WarmCell } from "./prepare-turns.ts";
import { mostTurnsOf, slicesAtSpeedUp, type TurnPlan } from "./turn-plan.ts";

const ENGINES: Record<EngineName, Engine> = {
  mitata: timeWithMitata,
  benchmark: benchmarkJsEngine(platform.loadBenchmarkJs),
};

const { heap, framesToFill } = platform;

// The end of a survey is watched for survivors. By then its caches are full, and watching all of it would take memory.
const WATCHED_SHARE = 0.25;

export interface TakenTurns extends WarmUp {
  plan: TurnPlan;
  turns: Turn[];
  /** By the engine, less what came between the slices. */
  totalNs: number;
  waited: number;
  hasCostlySurvivors: boolean;
  isShortSurvey: boolean;
}

const firstWatchedTurn = ({ turns }: TurnPlan): number => Math.floor((1 - WATCHED_SHARE) * turns);

export async function takeTurns(cell: WarmCell, job: TimingJob): Promise<TakenTurns> {
  const { code, loop } = cell;
  // A rare cost comes after so many lookups, so a round that looks for one must not shrink with the machine's speed.
  // A plan that allows for a set-up says nothing of that speed.
  const followsSpeed = (job.isSurvey || job.leadInNs > 0) && loop.timedNs === undefined;
  const survivors = job.isSurvey && !job.hasGrownYoungGeneration ? heap?.watchSurvivors() : undefined;
  let prepared: Prepared | undefined;
  let taken = 0;
  let speedUp = 1;
  function* awaitTurn(): Steps<number> {
    // Only now, so that collecting what the engine allocated for itself is not charged to the cell.
    prepared ??= yield* prepare(cell, job);
    const { plan, nsPerLookup, slicer } = prepared;
    if (taken === plan.turns) return 0;
    if (followsSpeed) speedUp = Math.max(speedUp, nsPerLookup / (slicer.latestNs() ?? nsPerLookup));
    platform.askCoordinator({
      type: "waiting",
      turnsLeft: plan.turns - taken,
      mayOverlap: plan.isLong && hasCpuClock(),
    });
    if (taken === firstWatchedTurn(plan)) survivors?.start();
    taken++;
    yield code.belowOwnFrames(framesToFill, loop.run, plan.runUp);
    return slicesAtSpeedUp(plan, speedUp);
  }

  const count = mostTurnsOf(usualTurns(job), job.roundNs);
  const meanOfTurns = await ENGINES[job.engine]({
    count,
    begin: () => code.finish(awaitTurn()),
    run: (slices) =>
      prepared &&
      code.belowOwnFrames(framesToFill, code.finish, prepared.slicer.takeTurn(slices, prepared.plan.longestTurnNs)),
    now: platform.bestClock(),
    mayAwait: job.isOperation,
  });
  const wereSurvivorsMany = survivors?.stop();
  const { plan, slicer, steady, nsPerLookup, isShortSurvey } = prepared as Prepared;
  const turns = slicer.turns();
  const watchedSlices = turns.slice(firstWatchedTurn(plan)).flatMap(({ slices }) => slices);
  const watchedNs = plan.lookupsPerSlice * watchedSlices.reduce((sum, ns) => sum + ns, 0);
  return {
    plan,
    steady,
    turns,
    isShortSurvey,
    nsPerLookup: nsPerLookup / speedUp,
    totalNs: count * meanOfTurns - slicer.betweenNs(),
    waited: slicer.waited(),
    hasCostlySurvivors: wereSurvivorsMany?.(watchedNs) ?? false,
  };
}
