import { prototypeChain, type Type } from "../../lookup/chain.ts";
import { type ListMethods, listMethods } from "../../questions/list-methods/rule.ts";
import { times } from "../generate-classes.ts";
import { census, hasAccessor, type RealClasses } from "../real-classes/census.ts";
import { onClassesOfModule, type RealScenario } from "../real-classes/from-module.ts";

const QUERIES = 128;

/** Many listers leave symbols out. The classes that have none get a scenario of their own, so that those can be timed. */
export function realClassScenarios({ name, origin, classes }: RealClasses): RealScenario<ListMethods>[] {
  const list = listMethods.reference();
  const hasSymbols = ({ prototype }: Type): boolean => list(prototype).some((method) => typeof method === "symbol");
  const plain = classes.filter((type) => !hasSymbols(type));
  const scenario = (own: string, which: string, chosen: Type[], needs: string[]): RealScenario<ListMethods> => ({
    name: own,
    question: "list-methods",
    summary: `The methods of ${origin}${which}: ${census(chosen)}.`,
    depthless: true,
    needs: [
      ...needs,
      ...(chosen.some(({ prototype }) => prototypeChain(prototype).some(hasAccessor)) ? ["accessors"] : []),
    ],
    eachClassOnce: () => chosen.map(({ prototype }) => [prototype]),
    build: ({ random }) => ({ queries: times(QUERIES, () => [random.pick(chosen).prototype]) }),
  });
  if (plain.length === classes.length) return [scenario(name, "", classes, [])];
  if (plain.length === 0) return [scenario(name, "", classes, ["symbols"])];
  return [
    scenario(name, ", where none is named by a symbol", plain, []),
    scenario(`${name}:symbols`, ", symbols included", classes, ["symbols"]),
  ];
}

export default onClassesOfModule(realClassScenarios);
