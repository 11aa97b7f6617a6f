// One round of a warm benchmark: its warm-up, and then its turns as the coordinator hands them out.

import { roundsWorthNeeded } from "../../../results/statistics/evenness.ts";
import { type QuietTime, quietTimeOf, type Turn, wholeTimeOf } from "../../../results/statistics/quiet-time.ts";
import type { Timing, TimingJob } from "../../protocol.ts";
import { platform } from "../platform.ts";
import type { TimedCode } from "../platform-shape.ts";
import { awaitPreparation, loopOf, runFor, turningRun, warmingUp } from "../prepared.ts";
import type { Loop, Prepared } from "../timed/loops.ts";
import type { Slicer, Steps } from "../timed/slices.ts";
import type { WarmUp } from "../timed/warm-up.ts";
import { hasCpuClock, keepAlive, probeSpeed } from "../vital-signs.ts";
import {
  allowForSetUp,
  planMatchedTurns,
  planTurns,
  shareInLumps,
  slicesAtSpeedUp,
  type TurnPlan,
  withFewerPauses,
} from "./turn-plan.ts";

const { heap, framesToFill, wallNs, turnEventLoop } = platform;

// The end of a survey is watched for survivors. By then its caches are full, and watching all of it would take memory.
const WATCHED_SHARE = 0.25;
const SLICES_TO_WEIGH = 3;
// Several times an empty call on a slow machine, if that is not awaited and has no hooks.
const NEAR_EMPTY_NS = 60;

interface Running {
  code: TimedCode;
  loop: Loop;
  inputCount: number;
}

interface Warmed extends WarmUp {
  plan: TurnPlan;
  isShortSurvey: boolean;
}

interface Taken {
  turns: Turn[];
  /** As the fastest turn has shown it. */
  nsPerCall: number;
  waited: number;
  hasCostlySurvivors: boolean;
}

function belowOwnFrames<Result>(code: TimedCode, steps: Steps<Result>): Result | Promise<Result> {
  return code.belowOwnFrames(framesToFill, code.finish<Result>, steps);
}

function* leadIn(loop: Loop, plan: TurnPlan, slices: number): Steps<void> {
  const now = platform.bestClock();
  const run = turningRun(loop);
  const end = now() + plan.turns * plan.longestTurnNs;
  for (let left = slices; left > 0 && now() < end; left--) {
    yield run(plan.callsPerSlice);
    keepAlive();
  }
}

/** Also plans the turns, from what the warm-up has shown. */
async function warmUp({ code, loop, inputCount }: Running, job: TimingJob): Promise<Warmed> {
  const now = platform.bestClock();
  const start = now();
  if (job.heapGrowthNs) await runFor(loop, job.heapGrowthNs);
  const warmed = await belowOwnFrames(code, warmingUp(code, loop, inputCount));
  const nsPerCall = job.paceNs ?? warmed.nsPerCall;
  if (warmed.isLoopCold) loop.spin?.();
  const timedShare = job.isSurvey && loop.timedNs ? loop.timedNs() / (now() - start) : 1;
  const { stretch, isShort } = allowForSetUp(job.roundNs, nsPerCall, timedShare);
  const usual = job.alternatesClosely ? { ...platform.turns, count: 2 * platform.turns.count } : platform.turns;
  const usualPlan = planTurns(usual, nsPerCall, inputCount, job.roundNs, stretch);
  const plan = job.behaviour.waitsForEvents ? withFewerPauses(usualPlan, nsPerCall) : usualPlan;
  await belowOwnFrames(code, leadIn(loop, plan, Math.floor(job.leadInNs / nsPerCall / plan.callsPerSlice)));
  return { ...warmed, plan, isShortSurvey: isShort };
}

/** A warm-up that went by the clock would leave the two sides at different places in the collector's cycle. */
async function warmUpMatched({ code, loop }: Running, job: TimingJob, calls: number): Promise<Warmed> {
  const nsPerCall = job.paceNs as number;
  const plan = planMatchedTurns(platform.turns, nsPerCall, job.roundNs);
  const callFor = (count: number): unknown =>
    belowOwnFrames(code, leadIn(loop, plan, Math.ceil(count / plan.callsPerSlice)));
  await callFor(calls);
  // Until its code was compiled, each side has made its own amount of garbage.
  if (job.leadInNs > 0) heap?.collect();
  await callFor(job.leadInNs / nsPerCall);
  if (job.hasGrownYoungGeneration) heap?.emptyYoung();
  return { nsPerCall, calls, steady: true, isLoopCold: false, plan, isShortSurvey: false };
}

function slicerOf(code: TimedCode, loop: Loop, plan: TurnPlan): Slicer {
  return code.createSlicer(loop, { wallNs, now: platform.bestClock(), probe: probeSpeed, turnEventLoop }, plan);
}

/**
 * A collection of the grown young generation is a large part of a round, and might fall just inside it on one side and just
 * outside on the other. So a matched round begins with an empty one, and pays for emptying it at its end.
 */
function nsToEmptyYoungGeneration(): number {
  const now = platform.bestClock();
  const start = now();
  heap?.emptyYoung();
  return now() - start;
}

/** The slicer's turns, with the collections that the calls have made due and that no slice has met. */
function withAllCollections(slicer: Slicer, { callsPerSlice }: TurnPlan, job: TimingJob): Turn[] {
  if (!job.hasGrownYoungGeneration) return slicer.turns();
  // Where all survives, one collection leaves so little room that our own garbage between two slices may set off the next.
  const unmetNs = slicer.inPausesNs() + (job.matchedWarmUpCalls ? nsToEmptyYoungGeneration() : 0);
  const turns = slicer.turns();
  const slices = turns.at(-1)?.slices ?? [];
  slices.push((slices.pop() ?? 0) + unmetNs / callsPerSlice);
  return turns;
}

async function takeTurns({ code, loop }: Running, { plan, nsPerCall }: Warmed, job: TimingJob): Promise<Taken> {
  const slicer = slicerOf(code, loop, plan);
  // A rare cost comes after so many calls, so a survey must not shrink with the machine's speed.
  // A plan that allows for a set-up says nothing of that speed.
  const followsSpeed = job.isSurvey && loop.timedNs === undefined;
  const survivors = job.isSurvey && !job.hasGrownYoungGeneration ? heap?.watchSurvivors() : undefined;
  let firstWatched: number | undefined;
  const runUp = turningRun(loop);
  let speedUp = 1;
  for (let turn = 0; turn < plan.turns; turn++) {
    const inLumps = job.isSurvey ? shareInLumps(slicer.spent(), job.roundNs) : 0;
    if (inLumps >= 1 && firstWatched !== undefined) break;
    if (followsSpeed) speedUp = Math.max(speedUp, nsPerCall / (slicer.latestNs() ?? nsPerCall));
    platform.askCoordinator({
      type: "waiting",
      turnsLeft: plan.turns - turn,
      mayOverlap: (plan.isLong || job.matchedWarmUpCalls !== undefined) && hasCpuClock(),
    });
    if (firstWatched === undefined && Math.max((turn + 1) / plan.turns, inLumps) > 1 - WATCHED_SHARE) {
      firstWatched = turn;
      survivors?.start();
    }
    await code.belowOwnFrames(framesToFill, runUp, plan.runUp);
    await belowOwnFrames(code, slicer.takeTurn(slicesAtSpeedUp(plan, speedUp), plan.longestTurnNs));
  }
  const wereSurvivorsMany = survivors?.stop();
  const turns = withAllCollections(slicer, plan, job);
  const watchedSlices = turns.slice(firstWatched).flatMap(({ slices }) => slices);
  const watchedNs = plan.callsPerSlice * watchedSlices.reduce((sum, ns) => sum + ns, 0);
  const hasCostlySurvivors = wereSurvivorsMany?.(watchedNs) ?? false;
  return { turns, nsPerCall: nsPerCall / speedUp, waited: slicer.waited(), hasCostlySurvivors };
}

/** From a survey, at that pace. Undefined if the usual round will do. */
function neededNsOf(
  { turns, nsPerCall }: Taken,
  plan: TurnPlan,
  inputCount: number,
  paceNs: number,
): number | undefined {
  const usual = planTurns(platform.turns, nsPerCall, inputCount);
  const calls = usual.turns * usual.slicesPerTurn * usual.callsPerSlice;
  const times = roundsWorthNeeded(turns, Math.max(1, Math.round(calls / plan.callsPerSlice)));
  return times > 1 ? times * calls * paceNs : undefined;
}

/** Null where the heap's growth would not be the calls' alone. */
function weigh({ code, loop }: Running, plan: TurnPlan): number | null {
  if (heap === undefined || plan.isLong || loop.timedNs || loop.hasAwaited()) return null;
  const runAndReport = (count: number): void => {
    loop.run(count);
    keepAlive();
  };
  const mostCalls = SLICES_TO_WEIGH * plan.callsPerSlice;
  return code.belowOwnFrames(framesToFill, (most) => heap.bytesPerCall(runAndReport, most), mostCalls);
}

/** One turn after a warm-up, for what needs no round of its own. */
export async function timeOneTurn(code: TimedCode, loop: Loop): Promise<QuietTime> {
  const { nsPerCall } = await code.finish(warmingUp(code, loop, 1));
  const plan = planTurns(platform.turns, nsPerCall, 1);
  const slicer = slicerOf(code, loop, plan);
  await code.finish(slicer.takeTurn(plan.slicesPerTurn));
  return quietTimeOf(slicer.turns());
}

/** What a call that does nothing would read, if it were made in the same way and at the machine's speed of `timing`. */
async function emptyCallNs(
  { hooks }: Prepared,
  { loop }: Running,
  timing: Pick<Timing, "probeNs">,
  job: TimingJob,
): Promise<number> {
  const code = platform.timedCode();
  const empty = loop.hasAwaited() && !job.behaviour.queues ? async (): Promise<void> => {} : (): void => {};
  const emptyLoop = loopOf(
    code,
    { create: () => empty, inputs: [[]], mayAwait: true, hooks: hooks && {} },
    job.behaviour,
  );
  emptyLoop.start();
  const { ns, probeNs } = await timeOneTurn(code, emptyLoop);
  return (ns * (timing.probeNs ?? probeNs)) / probeNs;
}

function timingOf(taken: Taken, warmed: Warmed, inputCount: number, job: TimingJob): Omit<Timing, "bytes"> {
  const { turns, waited, hasCostlySurvivors } = taken;
  const { plan, steady, isShortSurvey } = warmed;
  const meanNs = wholeTimeOf(turns).ns;
  // The slices leave the hooks out, and the warm-up the rare costs.
  const paceNs = job.isSurvey ? Math.max(meanNs, taken.nsPerCall) : undefined;
  const neededNs = paceNs && neededNsOf(taken, plan, inputCount, paceNs);
  const timeOf = neededNs !== undefined || job.leadInNs > 0 || job.matchedWarmUpCalls ? wholeTimeOf : quietTimeOf;
  return {
    ...(plan.isLong ? { ns: meanNs } : timeOf(turns)),
    meanNs,
    waited,
    lookups: plan.callsPerSlice * turns.reduce((sum, { slices }) => sum + slices.length, 0),
    steady,
    neededNs,
    paceNs,
    ...(job.matchedWarmUpCalls && { matched: true }),
    warmUpCalls: job.isSurvey ? warmed.calls : undefined,
    ...(isShortSurvey && { shortSurvey: true }),
    ...(hasCostlySurvivors && { hasCostlySurvivors }),
    ...(job.hasGrownYoungGeneration && { grownYoungGeneration: true }),
    ...(job.keepsTurns && { turns }),
  };
}

export async function timeRound(prepared: Prepared, job: TimingJob): Promise<Timing> {
  const code = platform.timedCode();
  const loop = loopOf(code, prepared, job.behaviour);
  const running = { code, loop, inputCount: prepared.inputs.length };
  loop.start();
  await awaitPreparation(job.behaviour);
  heap?.touch(job.hasGrownYoungGeneration);
  heap?.settle();
  const { matchedWarmUpCalls } = job;
  const warmed = await (matchedWarmUpCalls ? warmUpMatched(running, job, matchedWarmUpCalls) : warmUp(running, job));
  loop.skipTo?.(job.startsAt);
  const taken = await takeTurns(running, warmed, job);

  // What follows must wait until the others have had their last turn.
  platform.askCoordinator({ type: "waiting", turnsLeft: 0 });
  const bytes = job.weighs ? weigh(running, warmed.plan) : null;
  const timing = timingOf(taken, warmed, running.inputCount, job);
  const tellsWait = job.isFirst && loop.hasAwaited();
  const nearEmptyNs = loop.hasAwaited() || loop.timedNs ? platform.turns.sliceNs : NEAR_EMPTY_NS;
  const mayBeFolded = job.timesEmptyCall && prepared.mayAwait && timing.ns < nearEmptyNs;
  const emptyNs = tellsWait || mayBeFolded ? await emptyCallNs(prepared, running, timing, job) : undefined;
  if (prepared.recheck) {
    await loop.run(loop.restOfPass());
    prepared.recheck(prepared.isRenewed ? prepared.create() : loop.current(), job.isFirst);
  }
  return { ...timing, bytes, ...(tellsWait && { awaitNs: emptyNs }), ...(mayBeFolded && { emptyNs }) };
}
