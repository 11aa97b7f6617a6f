import type { FindSetter } from "../../questions/find-setter/rule.ts";
import { getSetters } from "../../questions/find-setter/setters.ts";
import { times } from "../generate-classes.ts";
import { census, type RealClasses } from "../real-classes/census.ts";
import { onClassesOfModule, type RealScenario } from "../real-classes/from-module.ts";

/** Only where methods declare their parameter's type. */
export function realClassScenarios({ name, origin, classes }: RealClasses): RealScenario<FindSetter>[] {
  const targets = classes.filter(({ prototype }) => getSetters(prototype).length > 0);
  const scenario: RealScenario<FindSetter> = {
    name,
    question: "find-setter",
    summary: `The typed setters of ${origin}, given values of their types and of its other classes: ${census(targets)}.`,
    depthless: true,
    needs: ["closest-type", "hidden-setters", "accessors"],
    eachClassOnce: () =>
      targets.map(({ prototype }) => [prototype, Object.create(getSetters(prototype)[0]?.takes ?? null)]),
    build: ({ random }) => ({
      queries: times(128, () => {
        const { prototype } = random.pick(targets);
        const type = random.below(2) === 0 ? random.pick(getSetters(prototype)).takes : random.pick(classes).prototype;
        return [prototype, Object.create(type ?? Object.prototype)];
      }),
    }),
  };
  return targets.length === 0 ? [] : [scenario];
}

export default onClassesOfModule(realClassScenarios);
