import { prototypeChain } from "../../lookup/chain.ts";
import type { FindHandler, Handler, Registry } from "../../questions/find-handler/rule.ts";
import { times } from "../generate-classes.ts";
import { census, type RealClasses } from "../real-classes/census.ts";
import { onClassesOfModule, type RealScenario } from "../real-classes/from-module.ts";

const MOST_HANDLERS = 32;

export function realClassScenarios({ name, origin, classes }: RealClasses): RealScenario<FindHandler, Registry>[] {
  const redefinesInstanceof = (type: object): boolean =>
    prototypeChain(type).some((link) => link !== Function.prototype && Object.hasOwn(link, Symbol.hasInstance));
  const handled = classes.filter((type) => !redefinesInstanceof(type));
  return [
    {
      name,
      question: "find-handler",
      summary: `Handlers for up to ${MOST_HANDLERS} classes of ${origin}, and messages of any: ${census(classes)}.`,
      depthless: true,
      needs: ["most-specific", "unhandled"],
      eachClassOnce: () => classes.map(({ prototype }) => [Object.create(prototype)]),
      build: ({ random }) => {
        const types = random.shuffled(handled).slice(0, Math.min(MOST_HANDLERS, Math.ceil(handled.length / 2)));
        const messages = classes.map(({ prototype }): object => Object.create(prototype));
        return {
          setup: { handlers: types.map((type) => ({ type }) as Handler) },
          queries: times(256, () => [random.pick(messages)]),
        };
      },
    },
  ];
}

export default onClassesOfModule(realClassScenarios);
