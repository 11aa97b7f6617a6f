// All that there is to say of several runs. Markdown and the page each draw it in their own way.

import { DRIFT } from "../../results/analysis/drift.ts";
import type { Series } from "../../results/analysis/history.ts";
import type { Results } from "../../results/schema.ts";
import type { Paragraph } from "../advice/paragraph.ts";
import { joined } from "../advice/phrases.ts";
import { type History, historyOf } from "../history.ts";
import { movesTable } from "../tables/history-tables.ts";
import type { Table } from "../tables/table.ts";
import { historyWarnings, tallyOfMoves, worstMoveInWords } from "../text/history-words.ts";
import { countCells, placeOf } from "../text/names.ts";
import { excess } from "../text/numbers.ts";

// A history that could not even show this has to say so.
const PLAIN_SLOWDOWN = 1.5;

export interface HistorySummary {
  history: History;
  title: string;
  paragraphs: Paragraph[];
  moves: Table;
  warnings: string[];
}

function titleOf({ moves, overall }: History): string {
  const standing = moves.filter(({ isUndone }) => !isUndone);
  if (standing.length > 0) return tallyOfMoves(standing);
  if (moves.length > 0) return `${tallyOfMoves(moves)}, but that has been undone`;
  return overall.length > 0 ? "Nothing moved beyond noise" : "These runs have no time in common";
}

/** How much was compared, and what could not be. */
function extentOf({ newest, labels, series, overall }: History): Paragraph {
  const compared = new Set(overall.map(({ id }) => id));
  const isLeftOut = ({ id, points }: Series): boolean => !compared.has(id) && points.some(({ sample }) => sample);
  const once = series.filter(isLeftOut).map(({ id }) => id);
  const stale = overall.filter(({ to }) => to < labels.length - 1).map(({ id }) => id);
  const loose = overall
    .filter(({ ratio, kind }) => !kind && ratio && ratio.estimate / ratio.low > PLAIN_SLOWDOWN)
    .map(({ id }) => id);
  return {
    lead: "",
    rest: joined([
      `This compares ${countCells([...compared])} over ${labels.length} runs, from ${labels[0]} to ${labels.at(-1)}.`,
      `Two runs of the same code can differ by ${excess(DRIFT.usual)}, or ${excess(DRIFT.unsteady)} for a program's first calls or very slow ones, and more if the machine's speed changes. That counts as noise.`,
      loose[0] &&
        `For ${countCells(loose)}, such as ${loose[0].strategy} on ${placeOf(newest, loose[0])}, the times are too imprecise to show even a slowdown of ${excess(PLAIN_SLOWDOWN)}.`,
      once.length > 0 && `Only one run has a time for another ${countCells(once)}.`,
      stale.length > 0 && `The newest run has no time for ${countCells(stale)}.`,
    ]),
  };
}

/** `runs` come oldest first. */
export function summarizeHistory(runs: Results[]): HistorySummary {
  const history = historyOf(runs);
  const worst = history.moves.slice(0, 1).map((move) => worstMoveInWords(history.newest, move, history.labels));
  return {
    history,
    title: titleOf(history),
    paragraphs: [...worst, extentOf(history)],
    moves: movesTable(history),
    warnings: historyWarnings(runs),
  };
}
