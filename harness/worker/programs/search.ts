// Looks for a small program on which a strategy and the reference disagree.

import fc from "fast-check";
import { featuresFor } from "../../../lookup/programs/features.ts";
import type { Recipe } from "../../../lookup/programs/recipe.ts";
import { type Sketch, sketches } from "../../../lookup/programs/sketch.ts";
import { writeProgram } from "../../../lookup/programs/write-program.ts";
import { seededRandom } from "../../../lookup/random.ts";
import { keepAlive } from "../keep-alive.ts";
import type { Plugins } from "../plugins.ts";
import { type Played, play } from "./play.ts";

// Each batch has other traits beside the one in focus. With all of them at once, no two features would often meet.
const SHARES_OF_OTHERS = [0, 0.3, 0.3, 0.6, 1];
// These would make every later program slow, or leave a cache of Object.prototype stale.
const TRIED_ONLY_IN_FOCUS = ["long-chains", "polluted-prototype"];

export interface Search {
  focus: string;
  /** The traits that may be on beside it. */
  others: string[];
  programs: number;
  seed: number;
}

export interface Batch {
  on: Set<string>;
  arbitrary: fc.Arbitrary<Sketch>;
  settings: { seed: number; numRuns: number; unbiased: boolean };
}

export function batchesOf(recipe: Recipe, { focus, others, programs, seed }: Search): Batch[] {
  const random = seededRandom(
    [...focus].reduce((mixed, letter) => Math.imul(mixed, 31) + letter.charCodeAt(0), seed) >>> 0,
  );
  const features = featuresFor(recipe);
  const companions = others.filter((trait) => !TRIED_ONLY_IN_FOCUS.includes(trait));
  // Marks would clutter every program, so only a strategy that needs them gets them. Without a question's own traits,
  // many of its queries would be left out.
  const isAlwaysOn = (trait: string): boolean => trait === "unmarked" || !recipe.traits.includes(trait);
  const shares = SHARES_OF_OTHERS.slice(0, Math.ceil(programs));
  return shares.map((share) => {
    const on = new Set([focus, ...companions.filter((trait) => isAlwaysOn(trait) || random.fraction() < share)]);
    const numRuns = Math.ceil(programs / shares.length);
    return {
      on,
      arbitrary: sketches(features, on, focus),
      settings: { seed: random.below(2 ** 31), numRuns, unbiased: true },
    };
  });
}

/** Every program asks all of its lookups again and again, and few of them matter to a failure. */
function withFewestSteps(plugins: Plugins, failed: Played, on: ReadonlySet<string>): Played {
  let least = failed;
  for (let index = least.program.steps.length - 2; index >= 0; index--) {
    const tried = play(plugins, { ...least.program, steps: least.program.steps.toSpliced(index, 1) }, on);
    if (tried.mismatch) least = tried;
  }
  return least;
}

export function search(plugins: Plugins, request: Search): { failed?: Played; sharesAnswers: boolean } {
  const recipe = plugins.question.programs as Recipe;
  let sharesAnswers = false;
  for (const { on, arbitrary, settings } of batchesOf(recipe, request)) {
    let [failed, fault]: [Played?, unknown?] = [];
    const agrees = (sketch: Sketch): boolean => {
      keepAlive();
      try {
        const played = fault === undefined ? play(plugins, writeProgram(sketch, recipe, on), on) : undefined;
        sharesAnswers ||= played?.sharesAnswers === true;
        // fast-check goes on only from a smaller failure, so the last is the smallest.
        if (played?.mismatch) failed = played;
        return played?.mismatch === undefined;
      } catch (error) {
        fault = error;
        return true;
      }
    };
    fc.check(fc.property(arbitrary, agrees), settings);
    if (fault !== undefined) throw fault;
    if (failed) return { failed: withFewestSteps(plugins, failed, on), sharesAnswers };
  }
  return { sharesAnswers };
}
