import { classesOfModule } from "../../lookup/find-classes.ts";
import type { RealClasses } from "./census.ts";

/** Makes the default export of a question's real-classes.ts, which is called for each module of `--classes`. */
export function onClassesOfModule<Made extends { question?: string; since?: string }>(
  scenariosOf: (real: RealClasses) => Made[],
): (exports: Record<string, unknown>, label: string) => Made[] {
  return (exports, label) =>
    scenariosOf({ name: `classes:${label}`, origin: label, classes: classesOfModule(exports) }).map((scenario) =>
      scenario.question === undefined ? scenario : { since: "0.2", ...scenario },
    );
}
