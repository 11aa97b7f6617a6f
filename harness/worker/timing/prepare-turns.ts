// Warms a cell up, and plans its turns from what that has shown.

import type { TimingJob } from "../../protocol.ts";
import { keepAlive } from "../keep-alive.ts";
import { platform } from "../platform.ts";
import type { Platform, TimedCode } from "../platform-shape.ts";
import type { Slicer } from "../timed/slices.ts";
import type { Steps } from "../timed/steps.ts";
import type { WarmUp } from "../timed/warm-up.ts";
import type { CellLoop } from "./cell-loop.ts";
import { probeSpeed } from "./speed-probe.ts";
import { allowForSetUp, planTurns, type TurnPlan } from "./turn-plan.ts";

const { heap, framesToFill, wallNs } = platform;

// The warm-up makes too few of these to have our loop compiled.
const SLOW_LOOKUP_NS = 5000;

export interface WarmCell {
  code: TimedCode;
  loop: CellLoop;
  queryCount: number;
}

export interface Prepared extends WarmUp {
  plan: TurnPlan;
  slicer: Slicer;
  isShortSurvey: boolean;
}

export function usualTurns({ alternatesClosely }: TimingJob): Platform["turns"] {
  return alternatesClosely ? { ...platform.turns, count: 2 * platform.turns.count } : platform.turns;
}

export function* prepare({ code, loop, queryCount }: WarmCell, job: TimingJob): Steps<Prepared> {
  const now = platform.bestClock();
  function* repeat(count: number, times: number, mostNs: number): Steps<void> {
    const end = now() + mostNs;
    for (let left = times; left > 0 && now() < end; left--) {
      yield loop.run(count);
      keepAlive();
    }
  }
  heap?.touch(job.hasGrownYoungGeneration === true);
  heap?.settle();
  const warmUpStart = now();
  const warming = code.warmUp(loop.run, now, queryCount, platform.stretch, keepAlive);
  const warmed = (yield code.belowOwnFrames(framesToFill, code.finish, warming)) as WarmUp;
  if (warmed.nsPerLookup > SLOW_LOOKUP_NS) loop.spin?.();
  const timedShare = job.isSurvey && loop.timedNs ? loop.timedNs() / (now() - warmUpStart) : 1;
  const { stretch, isShort } = allowForSetUp(job.roundNs, warmed.nsPerLookup, timedShare);
  const plan = planTurns(usualTurns(job), warmed.nsPerLookup, queryCount, job.roundNs, stretch);
  const leadIn = repeat(
    plan.lookupsPerSlice,
    Math.floor(job.leadInNs / warmed.nsPerLookup / plan.lookupsPerSlice),
    plan.turns * plan.longestTurnNs,
  );
  yield code.belowOwnFrames(framesToFill, code.finish, leadIn);
  loop.skipTo?.(job.startsAt);
  return {
    ...warmed,
    plan,
    isShortSurvey: isShort,
    slicer: code.createSlicer(loop, { wallNs, now, probe: probeSpeed }, plan),
  };
}
