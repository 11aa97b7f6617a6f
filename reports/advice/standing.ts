// Where a user's own strategy stands.
import { isClear } from "../../results/analysis/ratio.ts";
import { type Meeting, meetingsOf, slowdownsOf } from "../../results/analysis/recommendation.ts";
import { hasFailed, isStartUp, isTimed } from "../../results/cells.ts";
import type { Cell, Results } from "../../results/schema.ts";
import { catchesOf } from "../../results/traits.ts";
import { whereOf } from "../text/names.ts";
import { count, timesInWords } from "../text/numbers.ts";
import { code, type Paragraph } from "./paragraph.ts";
import { costOf, joined, markOfMeetings, memorySentence, soundnessSentence, WITHIN_MARGIN } from "./phrases.ts";

/** Words that follow the strategy's name. Only the places where the two clearly differ give a figure. */
function comparedWith(results: Results, rival: string, meetings: Meeting[]): string {
  const clear = meetings.filter(({ difference }) => isClear(difference));
  if (meetings.every(({ difference }) => difference === "same")) return `is as fast as ${rival}, ${WITHIN_MARGIN}`;
  if (clear.length === 0) return `may be faster or slower than ${rival}: the difference is not known`;
  const gains = clear.map(({ gain }) => gain);
  const wins = clear.filter(({ difference }) => difference === "faster").length;
  const mark = markOfMeetings(results, clear);
  const slowdown = mark + timesInWords(...gains.map((gain) => 1 / gain));
  const all = count(meetings.length, "benchmark");
  if (wins > 0 && wins < clear.length)
    return `takes ${slowdown} as long as ${rival}. It is faster in ${wins} of ${all}, and slower in ${clear.length - wins}`;
  const extent = clear.length < meetings.length ? `, in the ${clear.length} of ${all} where they clearly differ` : "";
  return wins > 0
    ? `is ${mark}${timesInWords(...gains)} as fast as ${rival}${extent}`
    : `takes ${slowdown} as long as ${rival}${extent}`;
}

/** `cells` are all warm, or all of start-up. */
export function standing(results: Results, cells: Cell[], strategy: string, tellsSoundness: boolean): Paragraph {
  const [{ question }] = cells as [Cell];
  const yours = `${cells.every(isStartUp) ? "At start-up, with its import, your" : "Your"} ${code(strategy)}`;
  const soundness = tellsSoundness && soundnessSentence(results, { question, strategy });
  const failure = cells.filter(hasFailed).find((cell) => cell.strategy === strategy);
  const hasTimes = cells.some((cell) => cell.strategy === strategy && isTimed(cell));
  if (failure)
    return {
      lead: `Your ${code(strategy)} failed on ${whereOf(failure)}.`,
      rest: joined([
        `The cause: ${failure.message}.`,
        hasTimes && `Elsewhere it takes ${costOf(results, cells, strategy)}.`,
        soundness,
      ]),
    };
  const ranked = [...slowdownsOf(cells).keys()];
  if (!ranked.includes(strategy))
    return { lead: `${yours} has no time.`, rest: joined(["It supports none of these scenarios.", soundness]) };

  const memory = tellsSoundness && memorySentence(results, { ...(cells[0] as Cell), strategy });
  const rest = joined([`It takes ${costOf(results, cells, strategy)}.`, memory, soundness]);
  const catches = (name: string): string[] => catchesOf(results, { question, strategy: name });
  const others = ranked.filter((name) => name !== strategy);
  const fair = others.find((name) => catches(name).every((trait) => catches(strategy).includes(trait)));
  const rival = fair ?? others[0] ?? "";
  const meetings = meetingsOf(cells, strategy, rival);
  if (meetings.length === 0) return { lead: `${yours} has no rival in this run.`, rest };
  return {
    lead: `${yours} ${comparedWith(results, `${code(rival)}, the fastest rival${fair ? " that is at least as correct" : ""}`, meetings)}.`,
    rest,
  };
}
