// The inputs among which the gate looks for one that runs a changed line.

import { lookupsOf, type Program, SPARE_BUILT_IN } from "../../../../lookup/programs/program.ts";
import type { Recipe } from "../../../../lookup/programs/recipe.ts";
import { SHARED_STATE, traitsOf } from "../../../../lookup/programs/traits.ts";
import type { FoundInput } from "../../protocol.ts";
import { batchesOf, programsOf } from "../checking/batches.ts";
import { play } from "../checking/play.ts";
import type { Plugins } from "../plugins.ts";

// The first spoils the process for other cells, the second takes too long to build, and a cell calls `create` once.
const NEVER_TIMED = ["polluted-prototype", "long-chains", SHARED_STATE];

export interface Candidates {
  trait: string;
  /** For warm lookups, and for first ones. The simplest come first. */
  warm: FoundInput[];
  first: FoundInput[];
}

const sizeOf = ({ lines, steps }: Program): number => lines.map(({ source }) => source).join().length + steps.length;

function beforeAnyChange(program: Program): Program {
  const end = program.steps.findIndex(({ kind }) => kind !== "lookup");
  const steps = end < 0 ? program.steps : program.steps.slice(0, end);
  return { ...program, steps: [...new Map(steps.map((step) => [step.source, step])).values()] };
}

/** A cell makes its changes again and again, and nothing takes them back. */
function keepsToItsClasses({ steps }: Program): boolean {
  return !steps.some(({ source }) => source.includes(SPARE_BUILT_IN));
}

/** Only inputs that the strategy claims, and gets right. */
export function* candidatesFor(plugins: Plugins, programs: number, seed: number): Iterable<Candidates> {
  const { programs: recipe, traits: written = [] } = plugins.question;
  const isClaimed = (trait: string): boolean =>
    !plugins.strategy.limits?.includes(trait) && !NEVER_TIMED.includes(trait);
  const traits = recipe
    ? traitsOf(recipe)
        .map(({ name }) => name)
        .filter(isClaimed)
    : [];
  for (const [index, focus] of traits.entries()) {
    const search = { focus, others: traits.slice(0, index), programs: programs / traits.length, seed };
    const right = batchesOf(recipe as Recipe, search)
      .flatMap(programsOf)
      .map((program) => play(plugins, program))
      .flatMap(({ program, fault }) => (fault ? [] : [program]))
      .sort((a, b) => sizeOf(a) - sizeOf(b));
    const asking = (all: Program[]): Program[] => all.filter((program) => lookupsOf(program).length > 0);
    yield {
      trait: focus,
      warm: asking(right.map(beforeAnyChange)).map((program) => ({ program })),
      first: asking(right.filter(keepsToItsClasses)).map((program) => ({ program, isFirst: true })),
    };
  }
  for (const { name, cases } of written.filter(({ name }) => isClaimed(name))) {
    const warm = cases.map((_, index): FoundInput => ({ traitCase: [name, index] }));
    yield { trait: name, warm, first: warm.map((input) => ({ ...input, isFirst: true })) };
  }
}
