import { Presets, SingleBar } from "cli-progress";
import type { Watcher } from "../harness/session.ts";
import { wrapped } from "../reports/terminal/text.ts";
import { duration } from "../reports/text/numbers.ts";

const SECONDS_BETWEEN_LINES = 5;

/** A bar on a terminal, and a plain line now and then elsewhere. It draws only between heats, never during one. */
export async function withProgress<Result>(work: (watcher: Watcher) => Promise<Result>): Promise<Result> {
  const format = "{bar} {percentage}% | round {round} | {left}";
  const bar = process.stderr.isTTY
    ? new SingleBar({ format, barsize: 30, clearOnComplete: true, fps: 1, linewrap: true }, Presets.shades_classic)
    : undefined;
  let lastLine = Number.NEGATIVE_INFINITY;
  try {
    return await work((activity) => {
      if (activity.step !== "timing") {
        console.error(wrapped(activity.detail));
        if (activity.step === "checking") bar?.start(1, 0, { round: 1, left: "starting" });
        return;
      }
      const left = `up to ${duration(activity.secondsLeft)} left`;
      bar?.update(activity.fraction, { round: activity.round, left });
      if (bar || process.uptime() - lastLine < SECONDS_BETWEEN_LINES) return;
      lastLine = process.uptime();
      console.error(`Round ${activity.round}, ${Math.round(activity.fraction * 100)}%, ${left}.`);
    });
  } finally {
    bar?.stop();
  }
}
