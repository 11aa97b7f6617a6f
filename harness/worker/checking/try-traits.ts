// Searches trait after trait, and ends at the first fault. What that has left behind would spoil the rest.

import fc from "fast-check";
import type { Program } from "../../../lookup/programs/program.ts";
import { shrink } from "../../../lookup/programs/shrink.ts";
import type { Sketch } from "../../../lookup/programs/sketch.ts";
import { PLAIN } from "../../../lookup/programs/traits.ts";
import type { FaultKind, Search } from "../../protocol.ts";
import { platform } from "../platform.ts";
import type { Plugins } from "../plugins.ts";
import type { AccidentWatch } from "./accidents.ts";
import { type Batch, batchesForTrait } from "./batches.ts";
import { type Played, play } from "./play.ts";
import { firstFailure } from "./try-cases.ts";

const SHARED_ANSWER = "It hands out the same object again, so a caller that changes one answer changes the next.";

type PlayOne = (program: Program) => Promise<Played>;

/** Tells of the first fault at once, since the strategy may hang while its program shrinks. Gives whether there was none. */
async function searchBatch(batch: Batch, playOne: PlayOne, playedBefore: number): Promise<boolean> {
  let played = playedBefore;
  let kind: FaultKind | undefined;
  let smallest: Program | undefined;
  let ownError: unknown;

  async function failsAlike(program: Program): Promise<boolean> {
    const result = await playOne(program);
    played++;
    if (result.fault === undefined || result.fault.kind !== (kind ?? result.fault.kind)) return false;
    if (kind === undefined) platform.send({ type: "suspect", fault: result.fault, original: program, played });
    kind = result.fault.kind;
    // Both ways of shrinking go on only from a smaller failure, so the last is the smallest.
    smallest = result.program;
    return true;
  }

  async function passes(sketch: Sketch): Promise<boolean> {
    try {
      return ownError !== undefined || !(await failsAlike(batch.write(sketch)));
    } catch (error) {
      // fast-check would take it for a failure of the property.
      ownError = error;
      return true;
    }
  }

  await fc.check(fc.asyncProperty(batch.arbitrary, passes), batch.settings);
  if (ownError !== undefined) throw ownError;
  if (smallest === undefined) return true;
  await shrink([smallest], ([program]) => failsAlike(program as Program));
  platform.send({ type: "shrunk", program: smallest });
  return false;
}

export async function tryTraits(plugins: Plugins, search: Search, watch: AccidentWatch): Promise<void> {
  const { question, strategy } = plugins;
  let played = 0;
  let sharesAnswers = false;
  for (const trait of search.traits) {
    // On what it does not claim, a strategy may well warn.
    const countsAccidents = !strategy.limits?.includes(trait);
    const playOne: PlayOne = async (program) => {
      const result = play(plugins, program, countsAccidents ? { timesPrinted: watch.timesPrinted } : {});
      const stray = await watch.strayError();
      sharesAnswers ||= result.sharesAnswers;
      return { ...result, fault: result.fault ?? (countsAccidents ? stray : undefined) };
    };
    for (const batch of batchesForTrait(plugins, search, trait)) {
      platform.send({ type: "searching", trait, from: played, to: played + batch.settings.numRuns });
      if (!(await searchBatch(batch, playOne, played))) return;
      played += batch.settings.numRuns;
    }
    const cases = question.traits?.find(({ name }) => name === trait)?.cases;
    if (cases) {
      const fault = (await firstFailure(plugins, cases)) ?? (countsAccidents ? await watch.lateError() : undefined);
      if (fault) return platform.send({ type: "suspect", fault, played });
    }
    platform.send({ type: "passed", trait, note: trait === PLAIN && sharesAnswers ? SHARED_ANSWER : undefined });
  }
}
