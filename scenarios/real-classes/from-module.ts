import { classesOfModule } from "../../lookup/find-classes.ts";
import type { Scenario } from "../../lookup/scenario.ts";
import type { AnyLookup } from "../../lookup/workload.ts";
import type { RealClasses } from "./census.ts";

export interface RealScenario<Lookup extends AnyLookup, Setup = void> extends Scenario<Lookup, Setup> {
  /** One query for each of its classes. With it, the scenario gets a start-up version. */
  eachClassOnce?: () => Parameters<Lookup>[];
  /** How many classes the module of `--classes` exports. */
  classesFound?: number;
}

/** Without the key that no scenario may have. */
export function warmOnly<Lookup extends AnyLookup, Setup>({
  eachClassOnce,
  ...scenario
}: RealScenario<Lookup, Setup>): Scenario<Lookup, Setup> {
  return scenario;
}

function startUpOf<Lookup extends AnyLookup, Setup>(
  warm: RealScenario<Lookup, Setup>,
  label: string,
): Scenario<Lookup, Setup>[] {
  const queries = warm.eachClassOnce?.();
  if (queries === undefined) return [];
  return [
    {
      ...warmOnly(warm),
      name: `start-up:${label}`,
      summary: `Each class of ${warm.name} is looked up once, in a fresh process.`,
      startUp: true,
      classCount: queries.length,
      build: (options) => ({ setup: warm.build(options).setup, queries }),
    },
  ];
}

/** Makes the default export of a question's real-classes.ts, which is called for each module of `--classes`. */
export function onClassesOfModule<Lookup extends AnyLookup, Setup>(
  scenariosOf: (real: RealClasses) => RealScenario<Lookup, Setup>[],
): (exports: Record<string, unknown>, label: string) => Scenario<Lookup, Setup>[] {
  return (exports, label) => {
    const classes = classesOfModule(exports);
    const warm = scenariosOf({ name: `classes:${label}`, origin: label, classes }).map((scenario) => ({
      ...scenario,
      classesFound: classes.length,
    }));
    return [...warm.map(warmOnly), ...(warm[0] ? startUpOf(warm[0], label) : [])];
  };
}
