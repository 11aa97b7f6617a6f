import { seededRandom } from "../lookup/random.ts";
import { heatRunner } from "./heat.ts";
import type { Progress, Schedule } from "./schedule.ts";
import type { Session } from "./session.ts";

/** What a measurement tells whoever is watching. */
export type Activity = { step: "loading" | "checking"; detail: string } | ({ step: "timing" } & Progress);

/** How long to go on measuring. */
export interface Pace {
  /** When the command began, by `secondsNow`. */
  startedAt: number;
  maxTime?: number;
  cpus: number[];
  onActivity: (activity: Activity) => void;
}

export function secondsNow(): number {
  return performance.now() / 1000;
}

/** The user's `maxTime` cuts any round but the first. Without it, `usualSeconds` cuts only the extra rounds. */
export function realSchedule(session: Session, pace: Pace, seed: number, usualSeconds: number): Schedule {
  const random = seededRandom(seed);
  return {
    runHeat: heatRunner(session, pace.cpus, random),
    random,
    now: secondsNow,
    softDeadline: pace.startedAt + (pace.maxTime ?? usualSeconds),
    hardDeadline: pace.startedAt + (pace.maxTime ?? Number.POSITIVE_INFINITY),
    onProgress: (progress) => pace.onActivity({ step: "timing", ...progress }),
  };
}

/** Whether the work was cut short by Ctrl-C. */
export async function wasInterrupted(session: Session, work: Promise<void>): Promise<boolean> {
  try {
    await work;
    return false;
  } catch (error) {
    if (session.signal.aborted) return true;
    throw error;
  }
}
