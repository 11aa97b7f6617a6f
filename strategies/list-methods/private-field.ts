import type { Strategy } from "../../lookup/strategy.ts";
import type { ListMethods } from "../../questions/list-methods/rule.ts";
import descriptorWalk from "./descriptor-walk.ts";

// A constructor that returns another object makes a subclass put its fields on that object.
class Onto {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is the point
    return target;
  }
}

export default {
  name: "private-field",
  question: "list-methods",
  summary: "Caches the list in a private field, on the prototype, which nothing else can see.",
  limits: ["mutation"],
  caches: true,
  create: (): ListMethods => {
    const walk = descriptorWalk.create();
    class Listed extends Onto {
      readonly #list = walk(this);

      static of(start: object): ReturnType<ListMethods> {
        // Asking with `#list in start` first would cost a second read on every call.
        try {
          return (start as Listed).#list;
        } catch {
          return Object.isExtensible(start) ? new Listed(start).#list : walk(start);
        }
      }
    }
    return Listed.of;
  },
} satisfies Strategy<ListMethods>;
