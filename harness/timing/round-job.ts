// What a worker is told to do in one round of a cell.

import { isOperation } from "../../lookup/operation.ts";
import { isBuiltIn } from "../../plugins/built-in-files.ts";
import { FEWEST_ROUNDS } from "../../results/statistics/interval.ts";
import { isBrowser } from "../launching/runtimes.ts";
import type { Measurement } from "../planning/measurement.ts";
import type { Job, Program } from "../protocol.ts";
import { awaitsSurvey, neededNsOf, nextGateRoundNs, nextRoundNs } from "./round-length.ts";
import { processKeyOf } from "./spare-workers.ts";

// As a share of the round that follows it.
const SHORTEST_LEAD_IN = 0.25;

export interface JobSettings {
  /** Allocation is measured in every round, and not only in the first. */
  alwaysWeighs: boolean;
  isGate: boolean;
  /** A gate's, in percent. */
  threshold?: number;
  keepsTurns?: boolean;
}

/**
 * Loading a built-in question is a tenth of a worker's time. The first round has checked the answers, so only one that
 * makes more lookups than that needs to again.
 */
function needsQuestion({ cell, rounds }: Measurement, leadInNs: number): boolean {
  return rounds.length === 0 || leadInNs > 0 || cell.input !== undefined || !isBuiltIn(cell.question.ref.file);
}

const withoutQuestion = ({ question, ...rest }: Program): Program => rest;

/** `alike` are the cells whose workers must do the same work, and `startsAt` is a random fraction. */
export function jobFor(member: Measurement, alike: Measurement[], startsAt: number, settings: JobSettings): Job {
  const { alwaysWeighs, isGate, threshold, keepsTurns } = settings;
  const { cell, options, rounds } = member;
  // Without it, every round would meet the same part of a burst's cycle, and a cell's first moments.
  const leadInNs = (SHORTEST_LEAD_IN + startsAt) * Math.max(...alike.map(neededNsOf));
  const program = alike.some((each) => needsQuestion(each, leadInNs))
    ? member.program
    : withoutQuestion(member.program);
  const common = { program, options, isOperation: isOperation(cell.question) };
  if (cell.scenario.startUp)
    return { task: "start-up", ...common, isGate, timesLater: !isGate && rounds.length < FEWEST_ROUNDS };
  return {
    task: "time",
    ...common,
    engine: cell.engine,
    weighs: alwaysWeighs || rounds.length === 0,
    isFirst: rounds.length === 0,
    leadInNs,
    roundNs: Math.max(
      ...alike.map((each) => (threshold === undefined ? nextRoundNs(each) : nextGateRoundNs(each, threshold))),
    ),
    isSurvey: awaitsSurvey(member),
    // A gate compares the two sides of each heat, which share more of the noise in shorter turns. A page's are dear.
    alternatesClosely: isGate && !awaitsSurvey(member) && !isBrowser(cell.runtime),
    hasGrownYoungGeneration: member.hasGrownYoungGeneration,
    keepsTurns,
    startsAt,
    mayStay: processKeyOf(member) !== undefined,
  };
}
