import { prototypeChain } from "../../lookup/chain.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { FindHandler, Handler, Registry } from "../../questions/find-handler/rule.ts";

const depthOf = ({ type }: Handler): number => prototypeChain(type.prototype).length;

export default {
  name: "instanceof-chain",
  question: "find-handler",
  summary: "Tries instanceof on each handler, subclasses first, and takes the first that fits.",
  limits: ["has-instance", "mutation"],
  create: ({ handlers }): FindHandler => {
    const subclassesFirst = handlers.toSorted((a, b) => depthOf(b) - depthOf(a));
    return (message) => {
      for (const handler of subclassesFirst) if (message instanceof handler.type) return handler;
      return null;
    };
  },
} satisfies Strategy<FindHandler, Registry>;
