import type { FindDeclaringClass } from "../../questions/declaring-class/rule.ts";
import { scenarioByName } from "../declaring-class/real-classes.ts";
import type { RealClasses } from "../real-classes/census.ts";
import { onClassesOfModule, type RealScenario } from "../real-classes/from-module.ts";

export function realClassScenarios(real: RealClasses): RealScenario<FindDeclaringClass>[] {
  return [{ ...scenarioByName(real), question: "find-descriptor" }];
}

export default onClassesOfModule(realClassScenarios);
