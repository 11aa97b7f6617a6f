import { getDeclaredMembers } from "../../lookup/reflection.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { CallIfPresent } from "../../questions/has-method/rule.ts";

export default {
  name: "scan-methods",
  question: "has-method",
  summary: "Scans each class's members, up the chain, for the name.",
  // A Proxy may answer to a name that it does not list.
  limits: ["proxies"],
  create: (): CallIfPresent => (target, name, absent) => {
    for (let owner: object | null = target; owner !== null; owner = Object.getPrototypeOf(owner)) {
      if (!getDeclaredMembers(owner).includes(name)) continue;
      const member = target[name];
      return typeof member === "function" ? member.call(target) : absent;
    }
    return absent;
  },
} satisfies Strategy<CallIfPresent>;
