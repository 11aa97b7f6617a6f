// One round of a warm cell.

import { roundsWorthNeeded } from "../../../results/statistics/evenness.ts";
import { quietTimeOf, wholeTimeOf } from "../../../results/statistics/quiet-time.ts";
import type { Timing, TimingJob } from "../../protocol.ts";
import { assertRightAnswers } from "../checking/compare-answers.ts";
import { keepAlive } from "../keep-alive.ts";
import { buildWorkload, EMPTY_STRATEGY } from "../load.ts";
import { platform } from "../platform.ts";
import type { Plugins } from "../plugins.ts";
import { awaitCostNs } from "./await-cost.ts";
import { createCellLoop } from "./cell-loop.ts";
import type { WarmCell } from "./prepare-turns.ts";
import { type TakenTurns, takeTurns } from "./take-turns.ts";
import { planTurns, type TurnPlan } from "./turn-plan.ts";

const QUERIES_RECHECKED = 16;
const SLICES_TO_WEIGH = 3;

/** From a survey. Undefined if the usual round will do. */
function neededNsOf({ turns, plan, nsPerLookup }: TakenTurns, queryCount: number): number | undefined {
  const usual = planTurns(platform.turns, nsPerLookup, queryCount);
  const lookups = usual.turns * usual.slicesPerTurn * usual.lookupsPerSlice;
  const times = roundsWorthNeeded(turns, Math.max(1, Math.round(lookups / plan.lookupsPerSlice)));
  return times > 1 ? times * lookups * nsPerLookup : undefined;
}

/** Null where the heap's growth would not be the lookups' alone. */
function weigh({ code, loop }: WarmCell, plan: TurnPlan): number | null {
  if (platform.heap === undefined || plan.isLong || loop.timedNs || loop.hasAwaited?.()) return null;
  const { bytesPerLookup } = platform.heap;
  const runAndReport = (count: number): void => {
    loop.run(count);
    keepAlive();
  };
  const mostLookups = SLICES_TO_WEIGH * plan.lookupsPerSlice;
  return code.belowOwnFrames(platform.framesToFill, (most) => bytesPerLookup(runAndReport, most), mostLookups);
}

function timingOf(taken: TakenTurns, { loop, queryCount }: WarmCell, job: TimingJob): Omit<Timing, "bytes"> {
  const { turns, plan, steady, totalNs, waited, hasCostlySurvivors, isShortSurvey } = taken;
  const lookups = plan.lookupsPerSlice * turns.reduce((sum, { slices }) => sum + slices.length, 0);
  // The engine's time has a set-up in it, which may be far longer than the call.
  const meanNs = loop.timedNs ? wholeTimeOf(turns).ns : Math.max(1, totalNs) / lookups;
  const neededNs = job.isSurvey ? neededNsOf(taken, queryCount) : undefined;
  const timeOf = neededNs !== undefined || job.leadInNs > 0 ? wholeTimeOf : quietTimeOf;
  return {
    ...(plan.isLong ? { ns: meanNs } : timeOf(turns)),
    meanNs,
    waited,
    lookups,
    steady,
    neededNs,
    ...(isShortSurvey && { shortSurvey: true }),
    ...(hasCostlySurvivors && { hasCostlySurvivors }),
    ...(job.hasGrownYoungGeneration && { grownYoungGeneration: true }),
    ...(job.keepsTurns && { turns }),
  };
}

export async function timeCell({ question, scenario, strategy }: Plugins, job: TimingJob): Promise<void> {
  const code = platform.timedCode();
  const workload = buildWorkload(scenario, job.options);
  const loop = createCellLoop(code, strategy, workload, job.isOperation);
  const cell = { code, loop, queryCount: workload.queries.length };
  const pendingTimer = (job.isFirst && platform.hasPendingTimer?.()) || undefined;
  const taken = await takeTurns(cell, job);

  // What follows must wait until the others have had their last turn.
  platform.askCoordinator({ type: "waiting", turnsLeft: 0 });
  const bytes = job.weighs ? weigh(cell, taken.plan) : null;
  const awaitNs = job.isFirst && loop.hasAwaited?.() ? await awaitCostNs() : undefined;
  const queries = job.isFirst ? workload.queries : workload.queries.slice(0, QUERIES_RECHECKED);
  if (job.program.question && strategy !== EMPTY_STRATEGY && loop.finishPass)
    assertRightAnswers(question, { ...workload, queries }, loop.finishPass(), "after timing, ");
  platform.send({ type: "timed", timing: { ...timingOf(taken, cell, job), bytes, awaitNs, pendingTimer } });
}
