import type { Strategy } from "../../lookup/strategy.ts";
import type { FindHandler, Handler, Registry } from "../../questions/find-handler/rule.ts";

export default {
  name: "map-walk",
  question: "find-handler",
  summary: "Walks up through a Map by class, from the message's class until a handler is there.",
  create: ({ handlers }): FindHandler => {
    // Reversed, so that the first registered is the last to be written.
    const byClass = new Map<object, Handler>(handlers.toReversed().map((handler) => [handler.type.prototype, handler]));
    return (message) => {
      for (let link = Object.getPrototypeOf(message); link !== null; link = Object.getPrototypeOf(link)) {
        const handler = byClass.get(link);
        if (handler !== undefined) return handler;
      }
      return null;
    };
  },
} satisfies Strategy<FindHandler, Registry>;
