import type { Strategy } from "../../lookup/strategy.ts";
import type { FindDeclaringClass } from "../../questions/declaring-class/rule.ts";
import ownCheck from "./own-check.ts";

export default {
  name: "in-first",
  summary: "Tries the in operator first, and walks with Object.hasOwn only for a hit.",
  // A Proxy's `has` trap may deny a member that its chain declares.
  limits: ["proxies"],
  create: (): FindDeclaringClass => {
    const walk = ownCheck.create();
    return (start, name, params) => (name in start ? walk(start, name, params) : null);
  },
} satisfies Strategy;
