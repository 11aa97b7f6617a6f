import type { Scenario } from "../../lookup/scenario.ts";
import { scenarioByName } from "../declaring-class/real-classes.ts";
import type { RealClasses } from "../real-classes/census.ts";
import { onClassesOfModule } from "../real-classes/from-module.ts";

export function realClassScenarios(real: RealClasses): Scenario[] {
  return [{ ...scenarioByName(real), question: "find-descriptor" }];
}

export default onClassesOfModule(realClassScenarios);
