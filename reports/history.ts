import {
  type Change,
  type Move,
  movesIn,
  overallChanges,
  type Series,
  seriesOver,
} from "../results/analysis/history.ts";
import type { Results } from "../results/schema.ts";
import { labelsOf } from "./text/history-words.ts";

export interface History {
  /** Cells are named by its questions and runtimes. */
  newest: Results;
  /** One for each run, oldest first. */
  labels: string[];
  series: Series[];
  moves: Move[];
  /** In time, from the first run to the last. */
  overall: Change[];
}

/** `runs` come oldest first. */
export function historyOf(runs: Results[]): History {
  const series = seriesOver(runs);
  return {
    newest: runs.at(-1) as Results,
    labels: labelsOf(runs),
    series,
    moves: movesIn(series),
    overall: overallChanges(series),
  };
}
