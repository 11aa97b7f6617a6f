// Searches trait after trait, and ends at the first fault. What that has left behind would spoil the rest.

import * as fc from "fast-check";
import { describeValue } from "../../../../harness/worker/describe-value.ts";
import { CellFailure } from "../../../../harness/worker/failure.ts";
import { platform } from "../../../../harness/worker/platform.ts";
import { withoutSuffixes } from "../../../../lookup/programs/instantiate.ts";
import type { Program } from "../../../../lookup/programs/program.ts";
import { shrink } from "../../../../lookup/programs/shrink.ts";
import type { Sketch } from "../../../../lookup/programs/sketch.ts";
import { PLAIN } from "../../../../lookup/programs/traits.ts";
import type { CheckReply, FaultKind, Search } from "../../protocol.ts";
import type { Plugins } from "../plugins.ts";
import type { AccidentWatch } from "./accidents.ts";
import { type Batch, batchesForTrait } from "./batches.ts";
import { BrokenProgram, byRecipe, type Played, play } from "./play.ts";
import type { Reuse } from "./referee.ts";
import { firstFailure } from "./try-cases.ts";

// A reference may rightly throw on a few.
const THROWS_OF_BROKEN_REFERENCE = 20;

type PlayOne = (program: Program) => Promise<Played>;

/** Tells of the first fault at once, since the strategy may hang while its program shrinks. Gives whether there was none. */
async function searchBatch(batch: Batch, playOne: PlayOne, playedBefore: number): Promise<boolean> {
  let played = playedBefore;
  let kind: FaultKind | undefined;
  let smallest: Program | undefined;
  let ownError: unknown;

  async function failsAlike(program: Program): Promise<boolean> {
    // Shrinking may take away something that the question's own source needs.
    const result = await playOne(program).catch((error: unknown) =>
      kind && error instanceof BrokenProgram ? undefined : Promise.reject(error),
    );
    played++;
    if (result?.fault === undefined || result.fault.kind !== (kind ?? result.fault.kind)) return false;
    if (kind === undefined)
      platform.reply({ type: "suspect", fault: result.fault, original: program, played } satisfies CheckReply);
    kind = result.fault.kind;
    // Both ways of shrinking go on only from a smaller failure, so the last is the smallest.
    smallest = result.program;
    return true;
  }

  async function passes(sketch: Sketch): Promise<boolean> {
    try {
      return ownError !== undefined || !(await failsAlike(byRecipe(() => batch.write(sketch))));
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
  platform.reply({ type: "shrunk", program: smallest } satisfies CheckReply);
  return false;
}

/** Otherwise every strategy would pass, since nothing was compared. */
function refuseBrokenReference(errors: unknown[]): void {
  if (errors.length < THROWS_OF_BROKEN_REFERENCE) return;
  const cause = `its reference throws on every generated lookup, so nothing was compared: ${withoutSuffixes(describeValue(errors[0]))}`;
  throw new CellFailure("invalid", `${cause}. Mend the reference, or the arguments that programs.ask gives.`, {
    culprit: "question",
  });
}

function noteOn(reuses: ReadonlySet<Reuse>): string | undefined {
  if (reuses.has("overwrites"))
    return "It writes different answers into one object, so a later lookup spoils an answer that a caller has kept.";
  if (reuses.has("shares"))
    return "It hands out the same object again, so a caller that changes one answer changes the next.";
  return undefined;
}

export async function tryTraits(plugins: Plugins, search: Search, watch: AccidentWatch): Promise<void> {
  const { question, strategy } = plugins;
  let played = 0;
  const reuses = new Set<Reuse>();
  let lookups = 0;
  const referenceErrors: unknown[] = [];
  for (const trait of search.traits) {
    // On what it does not claim, a strategy may well warn.
    const countsAccidents = !strategy.limits?.includes(trait);
    const playOne: PlayOne = async (program) => {
      const result = play(plugins, program, countsAccidents ? { printsAgain: watch.printsAgain } : {});
      const stray = await watch.strayError();
      for (const reuse of result.reuses) reuses.add(reuse);
      lookups += result.lookups;
      if (lookups === 0) referenceErrors.push(...result.referenceErrors);
      return { ...result, fault: result.fault ?? (countsAccidents ? stray : undefined) };
    };
    for (const batch of batchesForTrait(plugins, search, trait)) {
      platform.reply({
        type: "searching",
        trait,
        from: played,
        to: played + batch.settings.numRuns,
      } satisfies CheckReply);
      if (!(await searchBatch(batch, playOne, played))) return;
      played += batch.settings.numRuns;
    }
    if (lookups === 0) refuseBrokenReference(referenceErrors);
    const cases = question.traits?.find(({ name }) => name === trait)?.cases;
    if (cases) {
      const fault = (await firstFailure(plugins, cases)) ?? (countsAccidents ? await watch.strayError() : undefined);
      if (fault) return platform.reply({ type: "suspect", fault, played } satisfies CheckReply);
    }
    platform.reply({ type: "passed", trait, note: trait === PLAIN ? noteOn(reuses) : undefined } satisfies CheckReply);
  }
}
