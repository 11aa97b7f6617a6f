// After how many lookups the choice for a hot path overtakes the choice for start-up.
import { type BreakEven, breakEven } from "../../results/analysis/break-even.ts";
import { allCosts } from "../../results/analysis/start-up.ts";
import { isStartUp, keyOf } from "../../results/cells.ts";
import type { Cell, Results } from "../../results/schema.ts";
import { count, range, whole } from "../text/numbers.ts";
import { code } from "./paragraph.ts";

function crossingInWords({ challenger: { first }, rival, later, lookups }: BreakEven): string {
  const fast = code(first.strategy);
  const early = code(rival.first.strategy);
  if (later === "not known") return `Whether ${fast} overtakes ${early} as each class is looked up again is not known.`;
  if (lookups === undefined) return `On these classes ${fast} is no faster than ${early} later on.`;
  const bounds = range(lookups, (value) => whole(Math.ceil(value)));
  if (lookups.high === 1) return `${fast} is ahead of ${early} from the first lookup.`;
  const proviso = isStartUp(first) ? "" : ", in code that is warm already";
  const often = count(Math.ceil(lookups.estimate), "time");
  const uncertainty = Math.ceil(lookups.low) === Math.ceil(lookups.high) ? "" : ` (probably ${bounds})`;
  return `${fast} is faster than ${early} once each class is looked up about ${often}${uncertainty}${proviso}.`;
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
    rival && challengers.includes(each.first.strategy) ? [crossingInWords(breakEven(each, rival))] : [],
  );
}
