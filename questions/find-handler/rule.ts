import { prototypeChain } from "../../lookup/chain.ts";
import type { Question } from "../../lookup/question.ts";

export interface Handler {
  type: abstract new (...values: never[]) => object;
}

export interface Registry {
  /** In the order of registration. */
  handlers: readonly Handler[];
}

/** The handler for the nearest class in the message's chain, or null. Of two for one class, the first registered. */
export type FindHandler = (message: object) => Handler | null;

export const findHandler: Question<FindHandler, Registry> = {
  name: "find-handler",
  summary: "Which registered handler takes this message's class?",
  reference: ({ handlers }) => {
    const byClass = new Map<object, Handler>();
    for (const handler of handlers)
      if (!byClass.has(handler.type.prototype)) byClass.set(handler.type.prototype, handler);
    return (message) =>
      prototypeChain(message)
        .slice(1)
        .flatMap((prototype) => byClass.get(prototype) ?? [])[0] ?? null;
  },
};
