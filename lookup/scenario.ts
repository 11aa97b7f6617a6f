import type { Type } from "./chain.ts";
import type { FindDeclaringClass } from "./default-question.ts";
import type { Random } from "./random.ts";
import type { AnyLookup, Workload } from "./workload.ts";

export interface BuildOptions {
  depth: number;
  width: number;
  seed: number;
  /** Seeded with `seed`. */
  random: Random;
  /** What `--classes` found, for a scenario that sets `usesClasses`. */
  classes?: Type[];
}

export interface Scenario<Lookup extends AnyLookup = FindDeclaringClass, Setup = void> {
  name: string;
  /** The default is `declaring-class`. */
  question?: string;
  summary?: string;
  /** For built-in plugins that came after version 0.1. One of yours with the same name takes its place. */
  since?: string;
  /** Set it to be built once for each module of `--classes`, with its classes. */
  usesClasses?: boolean;
  /** Set it when `build` needs a browser. The scenario is `unsupported` elsewhere. */
  needsBrowser?: boolean;
  /** Traits that the queries rely on. A strategy with one of them among its limits is not timed here. */
  needs?: readonly string[];
  /** Set it when `build` ignores the depth. */
  depthless?: boolean;
  /** For a cold workload: the scenario with the same classes and warm caches. */
  coldVersionOf?: string;
  build: (options: BuildOptions) => Workload<Lookup, Setup>;
}

export function defineScenario<Lookup extends AnyLookup = FindDeclaringClass, Setup = void>(
  scenario: Scenario<NoInfer<Lookup>, NoInfer<Setup>>,
): Scenario<Lookup, Setup> {
  return scenario;
}
