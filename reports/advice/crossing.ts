// After how many lookups the choice for a hot path overtakes the choice for start-up.

import { type BreakEven, breakEven } from "../../results/analysis/break-even.ts";
import { allCosts } from "../../results/analysis/start-up.ts";
import { keyOf } from "../../results/cells.ts";
import type { Cell, Results } from "../../results/schema.ts";
import { markOfBreakEven } from "../text/marks.ts";
import { count, range, whole } from "../text/numbers.ts";
import { code } from "./paragraph.ts";

function crossingInWords(results: Results, point: BreakEven): string {
  const { challenger, rival, later, lookups } = point;
  const fast = code(challenger.first.strategy);
  const early = code(rival.first.strategy);
  if (later === "not known") return `Whether ${fast} overtakes ${early} as each class is looked up again is not known.`;
  // A class's share of the import and of the compiling depends on how many there are.
  const { classCount } = challenger.first;
  const where = classCount
    ? `In a program of ${count(classCount, "class", "classes")}`
    : "In code that is warm already";
  if (lookups === undefined) return `${where}, ${fast} is no faster than ${early} later on.`;
  if (lookups.high === 1) return `${where}, ${fast} is ahead of ${early} from the first lookup.`;
  const often = markOfBreakEven(results, point) + count(Math.ceil(lookups.estimate), "time");
  const bounds = range(lookups, (value) => whole(Math.ceil(value)));
  const uncertainty = Math.ceil(lookups.low) === Math.ceil(lookups.high) ? "" : ` (the 95% interval is ${bounds})`;
  return `${where}, ${fast} is faster than ${early} once each class is looked up ${often}${uncertainty}.`;
}

/** `place` gives the question and the runtime. */
export function crossingSentences(results: Results, place: Cell, early: string, challengers: string[]): string[] {
  const costs = allCosts(results).filter(
    ({ first }) => first.question === place.question && first.runtime === place.runtime,
  );
  const rival = costs.findLast(({ first }) => first.strategy === early);
  const beside = costs.filter(
    ({ first }) => rival && first !== rival.first && keyOf(first, "strategy") === keyOf(rival.first, "strategy"),
  );
  return beside.flatMap((each) =>
    rival && challengers.includes(each.first.strategy) ? [crossingInWords(results, breakEven(each, rival))] : [],
  );
}
