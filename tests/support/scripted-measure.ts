// The harness's steps on scripted times and a scripted clock, where every worker takes one second.

import { DROPPED } from "../../harness/timing/heat.ts";
import { measure } from "../../harness/timing/measure.ts";
import { seededRandom } from "../../lookup/random.ts";
import { standIn } from "../../scripts/calibrate/simulate.ts";
import { scriptedTimer } from "./scripted-timer.ts";

const ID = { question: "q", scenario: "s", strategy: "a", depth: 1, engine: "mitata", runtime: "node" };

/** `script` gives its time, timing or failure, from the number of rounds that it has had. */
export function scripted(script, id = {}, benchmark = {}) {
  const measurement = standIn({ ...ID, ...id });
  return { ...measurement, benchmark: { ...measurement.benchmark, ...benchmark }, script };
}

export async function measureScripted(
  groups,
  { seconds = Number.POSITIVE_INFINITY, slots = 1, limits = {}, ...orders },
) {
  let now = 0;
  const progress = [];
  const timer = scriptedTimer(({ script, rounds }, job) => script(rounds.length, job));
  const runHeat = async (heat) => {
    await orders.duringHeat?.(heat);
    for (const _worker of heat.entrants) {
      if (heat.isOutOfTime()) return heat.entrants.map(() => DROPPED);
      now++;
    }
    return timer.runHeat(heat);
  };
  const session = {
    elapsedSeconds: () => now,
    timeoutSeconds: 20,
    signal: orders.signal ?? new AbortController().signal,
    watcher: (activity) => progress.push(activity),
  };
  const timed = await measure(session, groups, {
    isPaired: false,
    ...orders,
    timer: { ...timer, runHeat, cpus: () => [...new Array(slots).keys()] },
    limits: { precision: 5, ...limits },
    budget: { seconds, startedAt: 0, deadline: seconds, isFirm: limits.maxTime !== undefined },
    random: seededRandom(1),
  });
  return { ...timed, heats: timer.heats, asked: timer.asked, progress, seconds: now };
}
