import { classesOfModule } from "../../lookup/find-classes.ts";
import { realClassScenarios as declaringClass } from "../declaring-class/real-classes.ts";
import { realClassScenarios as findDescriptor } from "../find-descriptor/real-classes.ts";
import { realClassScenarios as findHandler } from "../find-handler/real-classes.ts";
import { realClassScenarios as findSetter } from "../find-setter/real-classes.ts";
import { realClassScenarios as isOverridden } from "../is-overridden/real-classes.ts";
import { realClassScenarios as listMethods } from "../list-methods/real-classes.ts";
import { realClassScenarios as mergedMetadata } from "../merged-metadata/real-classes.ts";
import { realClassScenarios as nearestMetadata } from "../nearest-metadata/real-classes.ts";
import type { RealClasses } from "./real-classes.ts";

// The other questions call methods or read fields, which takes real instances.
const BY_QUESTION: Record<string, (real: RealClasses) => object[]> = {
  "declaring-class": declaringClass,
  "find-descriptor": findDescriptor,
  "find-handler": findHandler,
  "find-setter": findSetter,
  "is-overridden": isOverridden,
  "list-methods": listMethods,
  "merged-metadata": mergedMetadata,
  "nearest-metadata": nearestMetadata,
};

/** The scenarios of `--classes`: those of one question, or else of all. */
export default function scenariosFromModule(
  exports: Record<string, unknown>,
  label: string,
  question?: string,
): object[] {
  const real = { name: `classes:${label}`, origin: label, classes: classesOfModule(exports) };
  return Object.entries(BY_QUESTION)
    .filter(([name]) => (question ?? name) === name)
    .flatMap(([name, scenariosOf]) =>
      scenariosOf(real).map((scenario) => (name === "declaring-class" ? scenario : { ...scenario, since: "0.2" })),
    );
}
