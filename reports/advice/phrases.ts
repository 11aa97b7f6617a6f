// What the advice says of one strategy, wherever it names it.

import { isAtFloor } from "../../results/analysis/floor.ts";
import { SAME_WITHIN } from "../../results/analysis/ratio.ts";
import type { Meeting } from "../../results/analysis/recommendation.ts";
import { isStartUp, isTimed, partOf } from "../../results/cells.ts";
import type { Cell, CellId, Results } from "../../results/schema.ts";
import { roughMark } from "../text/marks.ts";
import { bytesForEach, cellWithMemory } from "../text/memory-words.ts";
import { downsidesOf, sizeWords } from "../text/names.ts";
import { count, excess, figure, listed, milliseconds, span, time } from "../text/numbers.ts";

const MOST_DOWNSIDES = 3;

type Named = Pick<CellId, "question" | "strategy">;

export const WITHIN_MARGIN = `to within ${excess(SAME_WITHIN)}`;

/** Words that follow "it takes". */
export function costOf(results: Results, cells: Cell[], strategy: string): string {
  const own = cells.filter(isTimed).filter((cell) => cell.strategy === strategy);
  const [started] = own.filter(isStartUp);
  if (started) {
    // The cells that are compared have the import in their time.
    const imported = started.importNs?.estimate ?? 0;
    const classes = started.classCount as number;
    const [size = "one class"] = sizeWords({ depth: null, classCount: classes });
    const importMark = started.importNs ? roughMark(results, partOf(started, "importNs")) : "";
    return `${roughMark(results, started)}${milliseconds(started.nsPerOp.estimate * classes - imported)} for ${size}, and ${importMark}${milliseconds(imported)} to import its code`;
  }
  const times = own.map(({ nsPerOp }) => nsPerOp.estimate);
  const range = Math.max(...times) < 1e6 ? `${span(times, figure)} ns` : span(times, time);
  const floor = own.some((cell) => isAtFloor(results, cell))
    ? ", which in places cannot be told from an empty lookup"
    : "";
  return `${roughMark(results, ...own)}${range} a lookup${range.includes(" to ") ? ", depending on the classes" : ""}${floor}`;
}

/** For a ratio that is taken from these. */
export function markOfMeetings(results: Results, meetings: Meeting[]): string {
  return roughMark(results, ...meetings.flatMap(({ cell, other }) => [cell, other]));
}

/** What its cache costs. A strategy that holds nothing gets no sentence. */
export function memorySentence(results: Results, cell: Cell, subject = "It"): string {
  const withMemory = cellWithMemory(results, cell);
  const { heldBytes } = withMemory?.memory ?? {};
  if (!heldBytes) return "";
  const classes = withMemory?.classCount as number;
  return `${subject} keeps ${bytesForEach(heldBytes, cell)} in memory, or ${figure((heldBytes * classes) / 1e6)} MB for ${count(classes, "class", "classes")}.`;
}

/** Words that follow "it", or none. */
export function downsides(results: Results, named: Named): string {
  const all = downsidesOf(results, named);
  const more = all.length - MOST_DOWNSIDES;
  return listed(more > 1 ? [...all.slice(0, MOST_DOWNSIDES), `fails ${count(more, "more check")}`] : all);
}

export function soundnessSentence(
  results: Results,
  named: Named,
  ifSound = "It gave no wrong answer in our checks.",
): string {
  const flaws = downsides(results, named);
  const wasTried = results.traits.some(
    ({ question, strategy, status }) => question === named.question && strategy === named.strategy && status === "pass",
  );
  return flaws ? `It ${flaws}.` : wasTried ? ifSound : "";
}

/** A built-in summary begins with a verb. Users know their own. */
export function summarySentence({ strategies }: Results, { question, strategy }: Named): string {
  const { summary = "", isOwn } = strategies.find((each) => each.question === question && each.name === strategy) ?? {};
  return isOwn
    ? ""
    : summary.replace(/^[A-Z][a-z]+s\b/, (verb) => `It ${verb.toLowerCase()}`).replace(/[^.!?]$/, "$&.");
}

export function joined(sentences: (string | false | undefined)[]): string {
  return sentences.filter(Boolean).join(" ");
}
