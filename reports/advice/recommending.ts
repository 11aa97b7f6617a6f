// One recommendation in words.

import {
  type Meeting,
  meetingsOf,
  type Recommendation,
  slowdownsOf,
  WORTH_MENTIONING,
} from "../../results/analysis/recommendation.ts";
import { isStartUp, isTimed } from "../../results/cells.ts";
import type { Cell, Results } from "../../results/schema.ts";
import { hasTrueInterval } from "../../results/statistics/summarize.ts";
import { catchesOf } from "../../results/traits.ts";
import { whereOf } from "../text/names.ts";
import { excess, listed, timesInWords } from "../text/numbers.ts";
import { code, type Paragraph } from "./paragraph.ts";
import {
  costOf,
  downsides,
  joined,
  markOfMeetings,
  memorySentence,
  soundnessSentence,
  summarySentence,
  WITHIN_MARGIN,
} from "./phrases.ts";

const MOST_EXCEPTIONS = 2;
const FASTEST_OF_SOUND = "Of those that gave no wrong answer in our checks, it is the fastest.";
const NO_GAIN = `On average, no rival that passes as many checks measured ${excess(WORTH_MENTIONING)} faster, which would be worth a change.`;

export interface Occasion {
  /** Such as "For a hot path", where the run has advice for more than one. */
  when?: string;
  /** It is the user's own strategy, whose cost and catches have been told already. */
  isKept: boolean;
  /** An earlier paragraph has said what it is. */
  isKnown: boolean;
}

/** The advice compares start-ups with their imports, which the tables show apart. */
const withImportWords = (cell: Cell): string => (isStartUp(cell) ? " with its import" : "");

function fasterSentence(results: Results, meetings: Meeting[]): string {
  const [{ cell }] = meetings as [Meeting];
  const gains = meetings.filter(({ difference }) => difference === "faster").map(({ gain }) => gain);
  const mark = markOfMeetings(results, meetings);
  const speed =
    gains.length === meetings.length
      ? mark + timesInWords(...gains)
      : `up to ${mark}${timesInWords(Math.max(...gains))}`;
  const sentence = `${code(cell.strategy)} is ${speed} as fast${withImportWords(cell)}, but it ${downsides(results, cell)}.`;
  return joined([sentence, memorySentence(results, cell, `${code(cell.strategy)} also`)]);
}

function tieSentences(cells: Cell[], { use, ties }: Recommendation): (string | false)[] {
  const same = ties.filter((tie) => meetingsOf(cells, tie, use).every(({ difference }) => difference === "same"));
  const unknown = ties.filter((tie) => !same.includes(tie));
  return [
    same.length > 0 && `It is as fast as ${listed(same.map(code))}, ${WITHIN_MARGIN}.`,
    unknown.length > 0 && `Whether it is faster than ${listed(unknown.map(code))} is not known.`,
  ];
}

export function recommending(
  results: Results,
  cells: Cell[],
  recommendation: Recommendation,
  { when, isKept, isKnown }: Occasion,
): Paragraph {
  const { use, ties, faster, exceptions } = recommendation;
  const named = { question: (cells[0] as Cell).question, strategy: use };
  const exception = (meeting: Meeting): string => {
    const { cell, gain } = meeting;
    const own = catchesOf(results, cell).join() === catchesOf(results, named).join() ? "" : downsides(results, cell);
    return `On ${whereOf(cell)}, ${code(cell.strategy)} is ${markOfMeetings(results, [meeting])}${timesInWords(gain)} as fast as ${code(use)}${withImportWords(cell)}${own && `, but it ${own}`}.`;
  };
  const isAlone = slowdownsOf(cells).size === 1;
  const about = isKept
    ? [NO_GAIN]
    : [
        !isKnown && soundnessSentence(results, named, isAlone ? undefined : FASTEST_OF_SOUND),
        !isKnown && summarySentence(results, named),
        `It takes ${costOf(results, cells, use)}.`,
        !isKnown && memorySentence(results, { ...(cells[0] as Cell), ...named }),
      ];
  const isTentative = !isAlone && !cells.filter(isTimed).every(hasTrueInterval);
  const advice = isAlone ? `only ${code(use)} has a time.` : `${isKept ? "keep" : "use"} ${code(use)}.`;
  return {
    lead: when ? `${when}, ${advice}` : advice.replace(/^./, (first) => first.toUpperCase()),
    pick: isAlone
      ? undefined
      : { occasion: cells.every(isStartUp) ? "once" : "hot", use, ties, faster: faster?.[0]?.cell.strategy },
    rest: joined([
      isTentative && "That rests on too few rounds to be sure.",
      ...about,
      ...tieSentences(cells, recommendation),
      faster && fasterSentence(results, faster),
      ...exceptions.slice(0, MOST_EXCEPTIONS).map(exception),
    ]),
  };
}
