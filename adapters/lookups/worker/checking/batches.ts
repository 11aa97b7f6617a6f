// The programs that a search plays, which follow from its job alone.

import * as fc from "fast-check";
import { featuresFor } from "../../../../lookup/programs/features.ts";
import type { Program } from "../../../../lookup/programs/program.ts";
import type { Recipe } from "../../../../lookup/programs/recipe.ts";
import { type Sketch, sketches } from "../../../../lookup/programs/sketch.ts";
import { PLAIN, SHARED_STATE, traitsOf } from "../../../../lookup/programs/traits.ts";
import { writeProgram } from "../../../../lookup/programs/write-program.ts";
import { seededRandom } from "../../../../lookup/random.ts";
import type { RecallJob, Search } from "../../protocol.ts";
import type { Plugins } from "../plugins.ts";

// Each batch has other traits beside the one in focus. With all of them at once, no two features would often meet.
const SHARES_OF_OTHERS = [0, 0.3, 0.3, 0.6, 1];
// These would make every later program slow, or leave a cache of Object.prototype stale.
const TRIED_ONLY_IN_FOCUS = ["long-chains", "polluted-prototype", SHARED_STATE];
// The advice counts a limit only once it has been seen, and the search for one ends at its first failure.
const FEWEST_FOR_LIMIT = 1500;

export interface BatchRequest {
  focus: string;
  /** The traits that may be on beside it. */
  others: string[];
  programs: number;
  seed: number;
}

export interface Batch {
  write: (sketch: Sketch) => Program;
  arbitrary: fc.Arbitrary<Sketch>;
  settings: { seed: number; numRuns: number; unbiased: boolean };
}

export function batchesOf(recipe: Recipe, { focus, others, programs, seed }: BatchRequest): Batch[] {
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
      write: (sketch) => writeProgram(sketch, recipe, on),
      arbitrary: sketches(features, on, focus),
      settings: { seed: random.below(2 ** 31), numRuns, unbiased: true },
    };
  });
}

export function programsOf({ arbitrary, settings, write }: Batch): Program[] {
  return fc.sample(arbitrary, settings).map(write);
}

/** A fault on plain classes is the worst, and a change comes in the most forms. */
function sharesOf(trait: string): number {
  if (trait === "mutation") return 6;
  return trait === PLAIN ? 2 : 1;
}

/** Each trait is tried on top of those before it. There are none for a trait that is written by hand. */
export function batchesForTrait({ question, strategy }: Plugins, search: Search, focus: string): Batch[] {
  const recipe = question.programs;
  if (recipe === undefined || question.traits?.some(({ name }) => name === focus)) return [];
  const allShares = traitsOf(recipe).reduce((sum, { name }) => sum + sharesOf(name), 0);
  const usual = Math.ceil((sharesOf(focus) * search.programs) / allShares);
  return batchesOf(recipe, {
    focus,
    others: [...search.passed, ...search.traits.slice(0, search.traits.indexOf(focus))],
    programs: strategy.limits?.includes(focus) ? Math.max(usual, FEWEST_FOR_LIMIT) : usual,
    seed: search.seed,
  });
}

/** Writes anew the programs that a search has played. */
export function recall(plugins: Plugins, { search, from, to }: RecallJob): Program[] {
  const programs: Program[] = [];
  let start = 0;
  for (const batch of search.traits.flatMap((trait) => batchesForTrait(plugins, search, trait))) {
    const end = start + batch.settings.numRuns;
    if (end > from && start < to) programs.push(...programsOf(batch).slice(Math.max(0, from - start), to - start));
    start = end;
  }
  return programs;
}
