import type { Type } from "./chain.ts";
import type { FindDeclaringClass } from "./default-question.ts";
import type { Random } from "./random.ts";
import type { AnyLookup, Workload } from "./workload.ts";

export interface BuildOptions {
  depth: number;
  width: number;
  /** How many classes a start-up scenario is to make, and to look up once each. */
  classCount?: number;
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
  /** Set it to be built once for each module of `--classes`, with its classes. */
  usesClasses?: boolean;
  /** Set it when `build` needs a browser. The scenario is `unsupported` elsewhere. */
  needsBrowser?: boolean;
  /** Traits that the queries rely on. A strategy with one of them among its limits is not timed here. */
  needs?: readonly string[];
  /** Set it when `build` ignores the depth. */
  depthless?: boolean;
  /** Set it to time `create` and one pass over the queries, in a fresh process with no warm-up. */
  startUp?: boolean;
  /** For a start-up scenario with a fixed set of classes, which `--class-count` cannot change. */
  classCount?: number;
  /** For a cold workload: the scenario with the same classes and warm caches. */
  coldVersionOf?: string;
  build: (options: BuildOptions) => Workload<Lookup, Setup>;
}

export function defineScenario<Lookup extends AnyLookup = FindDeclaringClass, Setup = void>(
  scenario: NoInfer<Scenario<Lookup, Setup>>,
): Scenario<Lookup, Setup> {
  return scenario;
}

/** Makes a scenario named `start-up`. `build` makes `classCount` classes, and gives one query for each. */
export function defineStartUp<Lookup extends AnyLookup = FindDeclaringClass, Setup = void>(
  scenario: Partial<Omit<Scenario<Lookup, Setup>, "build">> & {
    build: (options: BuildOptions & { classCount: number }) => NoInfer<Workload<Lookup, Setup>>;
  },
): Scenario<Lookup, Setup> {
  return { name: "start-up", ...scenario, startUp: true } as Scenario<Lookup, Setup>;
}
