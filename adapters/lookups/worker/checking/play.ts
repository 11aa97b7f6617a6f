// Plays one generated program against a strategy and the reference.

import { describeValue } from "../../../../harness/worker/describe-value.ts";
import { CellFailure } from "../../../../harness/worker/failure.ts";
import { instantiate, restoreObjectPrototype, withoutSuffixes } from "../../../../lookup/programs/instantiate.ts";
import type { Program, Step } from "../../../../lookup/programs/program.ts";
import type { Fault } from "../../protocol.ts";
import type { Plugins } from "../plugins.ts";
import { Referee, type Reuse, type Rules } from "./referee.ts";

export interface Played {
  /** The program as far as it ran, without the lookups that were left out. */
  program: Program;
  fault?: Fault;
  lookups: number;
  /** What the reference threw on each lookup that was left out for that. */
  referenceErrors: unknown[];
  reuses: ReadonlySet<Reuse>;
}

/** The question's recipe has written something that does not run. No strategy has a part in that. */
export class BrokenProgram extends CellFailure {
  constructor(cause: unknown) {
    const remedy = "Make programs.ask return a list with the source text of each argument, such as [subject, key].";
    super("invalid", `its programs do not run: ${withoutSuffixes(describeValue(cause))}. ${remedy}`, {
      culprit: "question",
    });
  }
}

export function byRecipe<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new BrokenProgram(error);
  }
}

export interface PlayOptions extends Pick<Rules, "printsAgain"> {
  /** Called before the strategy has any part in the step. */
  announce?: (step: Step) => void;
}

export function play(plugins: Plugins, program: Program, { printsAgain, announce }: PlayOptions = {}): Played {
  const referee = new Referee(plugins, { mayPromise: program.allowed.includes("function-kinds"), printsAgain });
  const steps: Step[] = [];

  function begin(step: Step): void {
    steps.push(step);
    announce?.(step);
  }

  function lookUp(step: Step, query: unknown[]): Fault | undefined {
    const asked = byRecipe(() => plugins.question.programs?.needs?.(query, referee.setup));
    const needs = asked?.filter((trait) => trait !== false) ?? [];
    if (!needs.every((trait) => program.allowed.includes(trait))) return undefined;
    const expected = referee.expect(query);
    if (expected === undefined) return undefined;
    begin({ ...step, traits: [...step.traits, ...needs] });
    return referee.judge(expected);
  }

  function take(step: Step, run: () => unknown): Fault | undefined {
    if (step.kind === "lookup") return lookUp(step, byRecipe(run) as unknown[]);
    begin(step);
    if (step.kind === "change") run();
    else referee[step.kind](run());
    return undefined;
  }

  const instance = byRecipe(() => instantiate(program, referee.helpers));
  let fault: Fault | undefined;
  try {
    referee.create(instance.setup);
    for (const { step, run } of instance.steps) {
      fault = take(step, run);
      if (fault) break;
    }
  } catch (thrown) {
    fault = referee.faultOfThrow(thrown);
  } finally {
    restoreObjectPrototype();
  }
  return {
    program: { ...program, steps },
    fault: fault && {
      kind: fault.kind,
      input: withoutSuffixes(fault.input),
      expected: withoutSuffixes(fault.expected),
      actual: withoutSuffixes(fault.actual),
    },
    lookups: referee.lookups,
    referenceErrors: referee.referenceErrors,
    reuses: referee.reuses,
  };
}
