import { hasSignature } from "../../lookup/signatures.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { FindDeclaringClass } from "../../questions/declaring-class/rule.ts";

export default {
  name: "own-check",
  summary: "Walks up with Object.hasOwn, as most JavaScript libraries do.",
  create: (): FindDeclaringClass => (start, name, params) => {
    for (let owner: object | null = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
      if (Object.hasOwn(owner, name) && (params === undefined || hasSignature(owner, name, params))) return owner;
    }
    return null;
  },
} satisfies Strategy;
