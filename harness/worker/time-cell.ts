import { isOperation } from "../../lookup/operation.ts";
import { roundsWorthNeeded } from "../../results/statistics/evenness.ts";
import { quietTimeOf, type Turn, wholeTimeOf } from "../../results/statistics/quiet-time.ts";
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
import { probeSpeed } from "./speed-probe.ts";
import type { Slicer } from "./timed/slices.ts";
import type { WarmUp } from "./timed/warm-up.ts";
import { mostTurnsOf, planTurns, slicesAtSpeedUp, type TurnPlan } from "./turn-plan.ts";

const ENGINES: Record<EngineName, Engine> = {
  mitata: timeWithMitata,
  benchmark: benchmarkJsEngine(platform.loadBenchmarkJs),
};

const { heap, framesToFill, wallNs } = platform;

const QUERIES_RECHECKED = 16;
const SLICES_TO_WEIGH = 3;
// The warm-up makes too few of these to have our loop compiled.
const SLOW_LOOKUP_NS = 5000;

interface Prepared extends WarmUp {
  plan: TurnPlan;
  slicer: Slicer;
}

/** Undefined if the usual round will do. */
function neededNsOf(survey: Turn[], plan: TurnPlan, nsPerLookup: number, queries: number): number | undefined {
  const usual = planTurns(platform.turns, nsPerLookup, queries);
  const lookups = usual.turns * usual.slicesPerTurn * usual.lookupsPerSlice;
  const times = roundsWorthNeeded(survey, Math.max(1, Math.round(lookups / plan.lookupsPerSlice)));
  return times > 1 ? times * lookups * nsPerLookup : undefined;
}

export async function timeCell({ question, scenario, strategy }: Plugins, job: TimingJob): Promise<void> {
  const { belowOwnFrames, createQueryLoop, createSlicer, warmUp } = platform.timedCode();
  const now = platform.bestClock();
  const workload = buildWorkload(scenario, job.options);
  const queryCount = workload.queries.length;
  const loop = createQueryLoop(workload, () => createLookup(strategy, workload.setup));
  const runAndReport = (count: number): void => {
    loop.run(count);
    keepAlive();
  };

  const prepare = (): Prepared => {
    heap?.touch();
    heap?.settle();
    const warming = (queries: number): WarmUp => warmUp(runAndReport, now, queries, platform.stretch);
    const warmed = belowOwnFrames(framesToFill, warming, queryCount);
    if (warmed.nsPerLookup > SLOW_LOOKUP_NS) loop.spin();
    const plan = planTurns(platform.turns, warmed.nsPerLookup, queryCount, job.roundNs);
    const leadIn = (slices: number): void => {
      for (let slice = 0; slice < slices; slice++) runAndReport(plan.lookupsPerSlice);
    };
    belowOwnFrames(framesToFill, leadIn, Math.floor(job.leadInNs / warmed.nsPerLookup / plan.lookupsPerSlice));
    loop.skipTo(job.startsAt);
    return { ...warmed, plan, slicer: createSlicer(loop.run, { wallNs, now, probe: probeSpeed }, plan) };
  };
  let prepared: Prepared | undefined;
  const isForRareCosts = job.isSurvey || job.leadInNs > 0;
  let taken = 0;
  let speedUp = 1;
  const begin = (): number => {
    // Only now, so that collecting what the engine allocated for itself is not charged to the cell.
    prepared ??= prepare();
    const { turns, isLong, runUp } = prepared.plan;
    if (taken === turns) return 0;
    // A rare cost comes after so many lookups, so a round that looks for one must not shrink with the machine's speed.
    if (isForRareCosts)
      speedUp = Math.max(speedUp, prepared.nsPerLookup / (prepared.slicer.latestNs() ?? prepared.nsPerLookup));
    platform.askCoordinator({ type: "waiting", turnsLeft: turns - taken, isLong });
    taken++;
    belowOwnFrames(framesToFill, loop.run, runUp);
    return slicesAtSpeedUp(prepared.plan, speedUp);
  };
  const run = (slices: number): void => {
    if (prepared) belowOwnFrames(framesToFill, prepared.slicer.takeTurn, slices);
  };
  const count = mostTurnsOf(platform.turns, job.roundNs);
  const totalNs = count * (await ENGINES[job.engine]({ count, begin, run, now }));
  const { plan, steady, slicer, nsPerLookup } = prepared as Prepared;

  // What follows must wait until the others have had their last turn.
  platform.askCoordinator({ type: "waiting", turnsLeft: 0 });
  const weigh = (most: number): number | null => heap?.bytesPerLookup(runAndReport, most) ?? null;
  const bytes =
    job.weighs && !plan.isLong ? belowOwnFrames(framesToFill, weigh, SLICES_TO_WEIGH * plan.lookupsPerSlice) : null;
  const queries = job.rechecksAll ? workload.queries : workload.queries.slice(0, QUERIES_RECHECKED);
  if (job.program.question && strategy !== EMPTY_STRATEGY && !isOperation(question))
    assertRightAnswers(question, { ...workload, queries }, loop.finishPass(), "after timing, ");

  const turns = slicer.turns();
  const lookups = plan.lookupsPerSlice * turns.reduce((sum, { slices }) => sum + slices.length, 0);
  const meanNs = Math.max(1, totalNs - slicer.betweenNs()) / lookups;
  const neededNs = job.isSurvey ? neededNsOf(turns, plan, nsPerLookup / speedUp, queryCount) : undefined;
  const timeOf = neededNs !== undefined || job.leadInNs > 0 ? wholeTimeOf : quietTimeOf;
  platform.send({
    type: "timed",
    timing: {
      ...(plan.isLong ? { ns: meanNs } : timeOf(turns)),
      meanNs,
      lookups,
      bytes,
      steady,
      neededNs,
      ...(job.keepsTurns && { turns }),
    },
  });
}
