import type { Strategy } from "../../lookup/strategy.ts";
import type { FindHandler, Handler, Registry } from "../../questions/find-handler/rule.ts";

export default {
  name: "offer-to-all",
  question: "find-handler",
  summary: "Offers the message to every handler, and keeps the most specific one that takes it.",
  limits: ["has-instance"],
  create:
    ({ handlers }): FindHandler =>
    (message) => {
      let best: Handler | null = null;
      for (const handler of handlers) {
        if (!(message instanceof handler.type)) continue;
        if (best === null || handler.type.prototype instanceof best.type) best = handler;
      }
      return best;
    },
} satisfies Strategy<FindHandler, Registry>;
