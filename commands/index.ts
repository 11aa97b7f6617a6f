// The package's exports. Importing them starts nothing, and the harness is loaded only when it is called.
import { InputError } from "../input/input-error.ts";
import type { GateResults, Results } from "../results/schema.ts";
import { strategies } from "../strategies/index.ts";
import type { Config } from "./options/declarations.ts";
import type { Request } from "./project.ts";

export type { Budget } from "../gate/deciding/budget-schema.ts";
export type { MemberName } from "../lookup/chain.ts";
export type { Around, Operation } from "../lookup/operation.ts";
export type { QueryParts, Recipe } from "../lookup/programs/recipe.ts";
export type { Question, Trait, TraitCase } from "../lookup/question.ts";
export type { Registration, Registrations } from "../lookup/registrations.ts";
export type { BuildOptions, Scenario } from "../lookup/scenario.ts";
export type { Signature } from "../lookup/signatures.ts";
export type { Strategy } from "../lookup/strategy.ts";
export type { Workload } from "../lookup/workload.ts";
export type { Cell, Comparison, GateResults, Interval, Results } from "../results/schema.ts";
export type * from "../strategies/index.ts";
export * from "./plugin-api.ts";
export { type Config, InputError, strategies };

export interface CallOptions extends Config {
  /** The config file. The default is lookup-bench.config.ts, if there is one. */
  config?: string;
  cwd?: string;
  /** Aborting it keeps the finished rounds, as Ctrl-C does. */
  signal?: AbortSignal;
}

/** Workers are other processes, so they can be given a plugin only by its name or its file. */
function toRequest(options: CallOptions): Request {
  const request: Request = { ...options };
  for (const role of ["question", "strategy", "scenario"] as const) {
    if (options[role] === undefined) continue;
    request[role] = [options[role]].flat().map((choice) => {
      if (typeof choice !== "object" || choice === null) return choice;
      if (strategies.some((builtIn) => builtIn === choice)) return choice.name;
      throw new InputError(
        `The ${role} "${choice.name}" is an object, which cannot reach a worker process. Give the path of its file, or put it in the config.`,
      );
    });
  }
  return request;
}

/** Does what `lookup-bench run` does, files included, and prints nothing. Bad input rejects with an `InputError`. */
export async function run(options: CallOptions = {}): Promise<Results> {
  const { runBenchmark } = await import("./run.ts");
  const { results, save } = await runBenchmark(toRequest(options));
  save();
  return results;
}

/** The same for `lookup-bench gate`. The verdict is in `gate.outcome`, and `gate.exitCode` is what the command would exit with. */
export async function gate(options: CallOptions = {}): Promise<GateResults> {
  const { runGate } = await import("./gate.ts");
  const { results, save } = await runGate(toRequest(options));
  save();
  return results;
}
