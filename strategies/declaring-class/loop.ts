import { getDeclaredMembers } from "../../lookup/reflection.ts";
import { hasSignature } from "../../lookup/signatures.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { FindDeclaringClass } from "../../questions/declaring-class/rule.ts";

export default {
  name: "loop",
  summary: "Lists the members in a loop, without recursion, as the post's answer suggests.",
  create: (): FindDeclaringClass => (start, name, params) => {
    for (let owner: object | null = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
      for (const member of getDeclaredMembers(owner)) {
        if (member === name && (params === undefined || hasSignature(owner, name, params))) return owner;
      }
    }
    return null;
  },
} satisfies Strategy;
