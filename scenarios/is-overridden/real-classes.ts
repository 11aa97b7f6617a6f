import { ownValue, type Type } from "../../lookup/chain.ts";
import type { BaseClass, IsOverridden } from "../../questions/is-overridden/rule.ts";
import { times } from "../generate-classes.ts";
import { census, classLevels, declaredNames, type RealClasses } from "../real-classes/census.ts";
import { onClassesOfModule, type RealScenario } from "../real-classes/from-module.ts";

const methodsOf = (owner: object): string[] =>
  declaredNames(owner).filter((name) => typeof ownValue(owner, name) === "function");

/** The class with methods that has the most subclasses, or else Object. */
function busiestBase(classes: Type[]): [base: object, subclasses: Type[]] {
  const subclasses = new Map<object, Type[]>();
  for (const type of classes) {
    for (const base of classLevels(type.prototype).slice(1)) {
      if (!subclasses.has(base)) subclasses.set(base, []);
      subclasses.get(base)?.push(type);
    }
  }
  return (
    [...subclasses].filter(([base]) => methodsOf(base).length > 0).sort((a, b) => b[1].length - a[1].length)[0] ?? [
      Object.prototype,
      classes,
    ]
  );
}

export function realClassScenarios({ name, origin, classes }: RealClasses): RealScenario<IsOverridden, BaseClass>[] {
  const [base, subclasses] = busiestBase(classes);
  const names = methodsOf(base);
  const below = subclasses.flatMap(({ prototype }) =>
    classLevels(prototype).filter((owner) => Object.prototype.isPrototypeOf.call(base, owner)),
  );
  const overrides = below.flatMap((owner) =>
    names.filter((each) => Object.hasOwn(owner, each)).map((each) => ({ each, value: ownValue(owner, each) })),
  );
  const needs = {
    unmarked: overrides.length > 0,
    accessors: overrides.some(({ value }) => value === undefined),
    aliases: overrides.some(({ each, value }) => value === ownValue(base, each)),
  };
  return [
    {
      name,
      question: "is-overridden",
      summary: `The methods of the most extended class of ${origin}, asked of its subclasses: ${census(subclasses)}.`,
      depthless: true,
      needs: Object.entries(needs).flatMap(([trait, isNeeded]) => (isNeeded ? [trait] : [])),
      eachClassOnce: () =>
        subclasses.map(({ prototype }, index) => [Object.create(prototype), names[index % names.length] as string]),
      build: ({ random }) => {
        const instances = subclasses.map(({ prototype }): object => Object.create(prototype));
        return { setup: { base }, queries: times(256, () => [random.pick(instances), random.pick(names)]) };
      },
    },
  ];
}

export default onClassesOfModule(realClassScenarios);
