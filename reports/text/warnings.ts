// Each warning gives the symptom, the likely cause and what to try.

import { distinct, groupBy } from "../../input/collections.ts";
import { isAtFloor } from "../../results/analysis/floor.ts";
import { atLargestCount } from "../../results/analysis/start-up.ts";
import { hasFailed, isProbed, isStartUp, isTimed, plainMeanOf } from "../../results/cells.ts";
import type { Environment, Results, TimedCell } from "../../results/schema.ts";
import { MINIMUM_ROUNDS } from "../../results/statistics/interval.ts";
import { CROWDED_EXCESS, wasCrowded } from "../../results/statistics/machine-speed.ts";
import { hasTrueInterval, startUpPrecision } from "../../results/statistics/summarize.ts";
import { traitKey } from "../../results/traits.ts";
import { unitOf } from "../grid.ts";
import { describeVariation } from "./environment.ts";
import { leakWarnings, missingMemoryNotes } from "./memory-words.ts";
import { moreRoundsAdvice } from "./more-rounds.ts";
import { countCells, engineName, strategiesOf } from "./names.ts";
import { count, excess, listed, span, time } from "./numbers.ts";
import { startUpWarnings } from "./start-up-warnings.ts";
import { failureSentences } from "./trait-words.ts";

// A few wide intervals are marked, and are no reason for a warning.
const USUAL_LOOSE_SHARE = 0.1;
// Noise alone often asks for rounds that are a little longer.
const PLAINLY_UNEVEN_NS = 100_000_000;
// A noisy spell alone can double an engine's one short mean, or all of our rounds.
const ENGINE_AGREES_WITHIN = 3;

/** The engine's time is a plain mean, so it may be as high as the plain means of our own rounds. */
function isDisputed({ engineNs, nsPerOp, rounds }: TimedCell): boolean {
  if (engineNs === undefined) return false;
  const highest = Math.max(...rounds.map(plainMeanOf));
  return engineNs * ENGINE_AGREES_WITHIN < nsPerOp.estimate || engineNs > ENGINE_AGREES_WITHIN * highest;
}

/** Start-ups at the smaller counts serve only the growth chart. */
function withoutSmallerCounts(timed: TimedCell[]): TimedCell[] {
  return [...timed.filter((cell) => !isStartUp(cell)), ...atLargestCount(timed)];
}

/** Such as "5%, or 10% for a start-up". Before version 0.5, start-ups were held to the same as the rest. */
function precisionInWords({ precision, timesAt }: Environment, cells: TimedCell[]): string {
  if (timesAt === undefined || !cells.some(isStartUp)) return `${precision}%`;
  const ofStartUps = `${startUpPrecision(precision)}%`;
  return cells.every(isStartUp) ? ofStartUps : `${precision}% (${ofStartUps} for a start-up)`;
}

function twoSpeedsWarning(cells: [TimedCell, ...TimedCell[]]): string {
  const [{ strategy, runtime, scenario, isTask, peaks: [fast, slow] = [0, 0] }] = cells;
  const isAlone = cells.every((cell) => cell.strategy === strategy);
  const example = [!isAlone && `for ${strategy}`, !isTask && `on ${scenario}`].filter(Boolean);
  return `${strategiesOf(cells)} ${isAlone ? "has" : "have"} two speeds on ${runtime}, such as ${[`${time(fast)} in some processes and ${time(slow)} in others`, ...example].join(" ")}. The compiler most likely settles in two ways, so expect either.`;
}

function timingWarnings(results: Results): (string | false)[] {
  const timed = withoutSmallerCounts(results.cells.filter(isTimed));
  const hasSmallerCounts = timed.length < results.cells.filter(isTimed).length;
  const leftOut = hasSmallerCounts ? " That leaves out the smaller class counts." : "";
  const scant = timed.filter((cell) => !hasTrueInterval(cell));
  const loose = timed.filter((cell) => !cell.converged && hasTrueInterval(cell));
  const unsteady = timed.filter(({ rounds }) => rounds.filter(({ steady }) => steady).length < rounds.length / 2);
  const shortSurveys = timed.filter(({ rounds }) => rounds[0]?.shortSurvey);
  // Only in files from before version 0.8.
  const withTimers = timed.filter(({ rounds }) => rounds[0]?.pendingTimer);
  const atFloor = timed.filter((cell) => isAtFloor(results, cell));
  // There the two loops are all that is compared.
  const disputed = timed.filter((cell) => isDisputed(cell) && !atFloor.includes(cell));
  return [
    scant.length > 0 &&
      // A failed gate says itself that it has cut them short.
      results.gate?.outcome !== "failed" &&
      `${countCells(scant)} had fewer than ${MINIMUM_ROUNDS} rounds, too few for a true 95% interval, so ${scant.length === 1 ? "its range is" : "their ranges are"} widened instead.${leftOut}${results.environment.rounds || results.gate ? "" : ` ${moreRoundsAdvice(results)}`}`,
    loose.length > USUAL_LOOSE_SHARE * timed.length &&
      !results.gate &&
      `${loose.length} of ${count(timed.length, "time")} may be more than ${precisionInWords(results.environment, loose)} off, and ${loose.length === 1 ? "is" : "are"} marked ~.${leftOut} Times differ from one process to the next, most of all on a busy machine. ${moreRoundsAdvice(results)}`,
    unsteady.length > 0 &&
      `Warm-up ended with ${strategiesOf(unsteady)} still getting faster, so those times may be too high. Look for a cache that fills slowly.`,
    shortSurveys.length > 0 &&
      `The set-up of ${strategiesOf(shortSurveys)} takes far longer than its call, so the search for rare costs saw only ${count(Math.min(...shortSurveys.map(({ rounds }) => rounds[0]?.lookups as number)), "call")}. A cost that comes less often is not in its time. Raise --survey-time, or shorten the set-up.`,
    withTimers.length > 0 &&
      `A timer was still pending when the timing of ${strategiesOf(withTimers)} began, so that time may be for other work.`,
    atFloor.length > 0 &&
      `${strategiesOf(atFloor)} cannot be told from an empty ${unitOf(atFloor[0] as TimedCell)} in ${countCells(atFloor)} (marked !), so the work was possibly optimised away. Read those times as upper bounds.`,
    disputed.length > 0 &&
      `${listed(distinct(disputed.map(({ engine }) => engineName(engine))))} got over three times or under a third of our time for ${strategiesOf(disputed)}, in ${countCells(disputed)}. The cost depends on the loop around it, on the machine's noise, or on code that was still being compiled. Only our time allows for the last two.`,
    ...groupBy(
      timed.filter(({ peaks }) => peaks),
      ({ runtime }) => runtime,
    ).map(twoSpeedsWarning),
  ];
}

export function warningsOf(results: Results): string[] {
  const failed = results.cells.filter(hasFailed);
  // A gate's findings tell of those that are new.
  const told = new Set(results.gate?.brokenTraits.map(traitKey));
  const ofGate = results.gate ? " The base has that fault too, so it does not fail the gate." : "";
  const undeclared = groupBy(
    results.traits.filter((result) => result.status === "fail" && !told.has(traitKey(result))),
    ({ question, strategy }) => `${question}/${strategy}`,
  );
  return [
    results.partial && "These results are partial: the run was interrupted, and only its finished rounds count.",
    results.shard !== undefined &&
      `This is shard ${results.shard.index} of ${results.shard.count}. Join all of them with "lookup-bench merge".`,
    !results.gate &&
      !results.shard &&
      !results.cells.some(isTimed) &&
      "Nothing was measured: every benchmark is unsupported or has failed. The reasons stand beside them.",
    failed.length > 0 &&
      !results.gate &&
      (results.shard !== undefined || results.cells.some(isTimed)) &&
      `${countCells(failed)} failed, and ${failed.length === 1 ? "has" : "have"} no time.`,
    ...undeclared.map(
      (failed) => `${failureSentences(failed).join(" ")} "lookup-bench check" saves a program that shows it.${ofGate}`,
    ),
    ...results.warnings,
    ...leakWarnings(results),
    ...timingWarnings(results),
    ...startUpWarnings(results),
  ].filter((warning) => warning !== false);
}

function crowdingNotes(timed: TimedCell[]): string[] {
  const crowded = groupBy(timed, ({ runtime }) => runtime)
    .filter(wasCrowded)
    .flat();
  if (crowded.length === 0) return [];
  const ofStartUps = crowded.some(isStartUp) ? `, and a start-up ${excess(CROWDED_EXCESS.startUp)}` : "";
  return [
    `Other processes were competing for the CPU, which leaves its caches colder. So a warm time may read ${excess(CROWDED_EXCESS.warm)} higher than on an idle machine${ofStartUps}.`,
  ];
}

/** How to read the figures. */
export function notesOf({ environment, cells, floors }: Results): string[] {
  const timed = cells.filter(isTimed);
  if (timed.length === 0) return [];
  const isQuiet = environment.timesAt === "quiet";
  const long = timed.filter(({ rounds }) => isQuiet && !isProbed(rounds));
  const uneven = timed.filter(({ rounds }) => (rounds[0]?.neededNs ?? 0) >= PLAINLY_UNEVEN_NS);
  const ofTasks = floors.filter(({ isTask }) => isTask).map(({ nsPerOp }) => nsPerOp.estimate);
  const asked = timed.filter(({ engineNs }) => engineNs);
  const awaiting = timed.filter(({ rounds }) => rounds[0]?.awaitNs);
  const hasSmallerCounts = isQuiet && !environment.rounds && withoutSmallerCounts(timed).length < timed.length;
  return [
    `Each time is repeatable to within ${precisionInWords(environment, timed)} on this machine, unless it is marked ~.${hasSmallerCounts ? " The smaller class counts get few rounds, and only show the trend." : ""}`,
    ...(long.length < timed.length ? describeVariation(environment) : []),
    ...(ofTasks.length > 0 ? [`A task's time includes the harness's own ${time(Math.min(...ofTasks))}.`] : []),
    ...crowdingNotes(timed),
    ...missingMemoryNotes(timed),
    ...(asked.length > 0
      ? [
          `A time by ${listed(distinct(asked.map(({ engine }) => engineName(engine))))} is a second opinion from that library. It is one plain mean, so it includes the machine's noise.`,
        ]
      : []),
    ...(uneven.length > 0
      ? [
          `${strategiesOf(uneven)} varied in cost over time, by bursts, phases, growth or a busy machine, and got longer rounds. If the cost keeps growing, no time can settle.`,
        ]
      : []),
    ...(awaiting[0]
      ? [
          `Each call of ${strategiesOf(awaiting)} is awaited, with any work that it queues. Its time includes the waiting, which for a call that does nothing takes ${span(
            awaiting.map(({ rounds }) => rounds[0]?.awaitNs as number),
            time,
          )} here.`,
        ]
      : []),
    ...(long.length > 0
      ? [
          `${long.every(isStartUp) ? "The start-up" : "A call"} of ${strategiesOf(long)} is too long to fit a quiet moment, so its time includes the machine's noise, as do both sides of its ratios.`,
        ]
      : []),
  ];
}
