import { Presets, SingleBar } from "cli-progress";
import type { Watcher } from "../harness/session/session.ts";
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
  let isTiming = false;
  try {
    return await work((activity) => {
      if (activity.step !== "timing") {
        // A gate goes on searching while it times, and the bar speaks for both.
        if (activity.step !== "searching" || !isTiming) console.error(wrapped(activity.detail));
        return;
      }
      if (!isTiming) bar?.start(1, 0, { round: 1, left: "starting" });
      isTiming = true;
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
