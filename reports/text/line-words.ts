// Which part of the change a gate has timed.
import type { ChangedLines } from "../../results/schema.ts";
import { count, listed, whole } from "./numbers.ts";

export const MOST_LINES_NAMED = 12;
const MOST_FILES_NAMED = 4;

export function lineSentences({ timed, untimed, unloaded, withoutCoverage }: ChangedLines): string[] {
  const total = timed.length + untimed.length;
  const tally =
    total === 0
      ? "No line that a cell loads has changed."
      : `It timed ${whole(timed.length)} of ${count(total, "changed line")}.`;
  return [
    untimed.length === 0 ? tally : `${tally} Not timed: ${listed(untimed, MOST_LINES_NAMED)}.`,
    withoutCoverage.length > 0 &&
      `The gate got no coverage on ${listed(withoutCoverage)}, so it cannot tell which lines ran there, and added no cells. It needs Node for that.`,
    unloaded.length > 0 &&
      `No cell loads ${listed(unloaded, MOST_FILES_NAMED)}, which ${unloaded.length === 1 ? "has" : "have"} changed too. If a strategy imports build output, build it again.`,
  ].filter((sentence) => sentence !== false);
}
