// From what was found to the outcome. A whole gate and the merge of its shards both end here, so they cannot disagree.

import { OPERATION } from "../../lookup/operation.ts";
import { standingVerdicts } from "../../results/at-fault.ts";
import { keyOf } from "../../results/cells.ts";
import { hasUntimedCode } from "../../results/gate-lines.ts";
import type { Comparison, Gate } from "../../results/schema.ts";
import { applyAccepted, type Findings } from "./accept.ts";
import { worstFirst } from "./verdict.ts";

const MOST_LINES_NAMED = 3;

const MISSES = {
  folded: (lines: string, _isTask?: boolean): string =>
    `its call takes no longer than an empty one, so the compiler may have folded the change at ${lines} away. Give each call another input, as in () => work(inputs[next++ % inputs.length]), or make several such calls in one`,
  once: (lines: string, isTask?: boolean): string =>
    `only its first calls ran the change at ${lines}, so the repeated ones did not time it. Give each call a fresh input, ${isTask ? "or add --scenario repeated,start-up for code that is meant to run once" : "as in defineOperation(name, (input) => work(input), { setup: () => makeInput() })"}`,
};

/**
 * A cell that is unsupported on both sides is no loss while another runs the strategy. If none does, a change to it has
 * not been compared. An operation's cells each time something that no other does.
 */
function flagNeverRun(comparisons: Comparison[]): Comparison[] {
  const strategyOf = (cell: Comparison): string =>
    keyOf(cell, "scenario", "depth", "classCount", "part", "engine", "runtime");
  const running = new Set(comparisons.filter((cell) => !cell.neverRan).map(strategyOf));
  return comparisons.map((cell) => {
    const isOperation = cell.question === OPERATION || cell.isTask === true;
    const isUntested = isOperation || !running.has(strategyOf(cell));
    if (!cell.changedFiles || !cell.neverRan || cell.notCompared || !isUntested) return cell;
    if (cell.isTask)
      return {
        ...cell,
        verdict: "undecided",
        notCompared: true,
        note: `it is ${cell.note}. Or leave it out, with --filter`,
      };
    const note = `it has changed, and ${isOperation ? "this" : "every"} benchmark of it is ${cell.note}. Add a runtime or a scenario that it supports`;
    return { ...cell, verdict: "undecided", notCompared: true, note };
  });
}

/** Changed code that a cell has run and not timed is no loss if another has timed it. */
function flagMissedLines(comparisons: Comparison[], lines: Gate["lines"]): Comparison[] {
  const timed = new Set(lines?.timed);
  return comparisons.map((cell) => {
    const missed = cell.missed?.lines.filter((line) => !timed.has(line)) ?? [];
    if (!cell.missed || missed.length === 0 || !["unchanged", "faster"].includes(cell.verdict)) return cell;
    const named = missed.slice(0, MOST_LINES_NAMED).join(", ") + (missed.length > MOST_LINES_NAMED ? " and more" : "");
    return { ...cell, verdict: "undecided", suspected: true, note: MISSES[cell.missed.why](named, cell.isTask) };
  });
}

type Found = Findings & Pick<Gate, "omissions" | "lines" | "rules">;

export interface Circumstances {
  /** It was interrupted. */
  partial: boolean;
  /** Another shard may yet time what this one has not. */
  isShard?: boolean;
}

/** It passes only if it has compared all that it meant to. */
function outcomeOf(found: Found, { partial }: Circumstances): Gate["outcome"] {
  const { brokenTraits, omissions = [], lines, rules } = found;
  const verdicts = standingVerdicts(found);
  const hasFailed =
    verdicts.some((verdict) => ["failed", "slower", "leaks", "heavier", "broken"].includes(verdict)) ||
    brokenTraits.some(({ accepted }) => !accepted);
  if (hasFailed) return "failed";
  const isIncomplete =
    partial ||
    verdicts.includes("undecided") ||
    omissions.length > 0 ||
    (rules?.failOnUntimed && hasUntimedCode(lines));
  return isIncomplete ? "undecided" : "passed";
}

export function conclude<Given extends Found>(
  found: Given,
  circumstances: Circumstances,
): Given & Pick<Gate, "outcome"> {
  const { comparisons, lines, rules } = found;
  const flagged = circumstances.isShard ? comparisons : flagMissedLines(flagNeverRun(comparisons), lines);
  const accepted = { ...found, ...applyAccepted({ ...found, comparisons: worstFirst(flagged) }, rules?.accept ?? []) };
  return { ...accepted, outcome: outcomeOf(accepted, circumstances) };
}
