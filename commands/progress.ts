import { Presets, SingleBar } from "cli-progress";
import type { Watcher } from "../harness/session/session.ts";
import type { Budget, Limits } from "../harness/timing/budget.ts";
import { wrapped } from "../reports/terminal/text.ts";
import { countCells } from "../reports/text/names.ts";
import { count, duration } from "../reports/text/numbers.ts";
import type { CellId } from "../results/schema.ts";

const SECONDS_BETWEEN_LINES = 5;

/** Such as "Measuring 16 cells in at most 5 s." */
export function budgetSentence(verb: string, cells: CellId[], { seconds }: Budget, { rounds }: Limits): string {
  const inRounds = rounds === undefined ? "" : ` for ${count(rounds, "round")}`;
  return `${verb} ${countCells(cells)}${inRounds}${Number.isFinite(seconds) ? ` in at most ${duration(seconds)}` : ""}.`;
}

/** A bar on a terminal, and a plain line now and then elsewhere. It draws only between heats, never during one. */
export async function withProgress<Result>(work: (watcher: Watcher) => Promise<Result>): Promise<Result> {
  const format = "{bar} {percentage}% | round {round}{left}";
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
      if (!isTiming) bar?.start(1, 0, { round: 1, left: "" });
      isTiming = true;
      const left = activity.secondsLeft === undefined ? "" : `, at most ${duration(activity.secondsLeft)} left`;
      bar?.update(activity.fraction, { round: activity.round, left });
      if (bar || process.uptime() - lastLine < SECONDS_BETWEEN_LINES) return;
      lastLine = process.uptime();
      console.error(`Round ${activity.round}, ${Math.round(activity.fraction * 100)}%${left}.`);
    });
  } finally {
    bar?.stop();
  }
}
