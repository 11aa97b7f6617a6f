import { getDeclaredMembers } from "../../lookup/reflection.ts";
import { hasSignature } from "../../lookup/signatures.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { FindDeclaringClass } from "../../questions/declaring-class/rule.ts";

const find: FindDeclaringClass = (owner, name, params) => {
  for (const member of getDeclaredMembers(owner)) {
    if (member === name && (params === undefined || hasSignature(owner, name, params))) return owner;
  }
  const parent: object | null = Object.getPrototypeOf(owner);
  return parent === null ? null : find(parent, name, params);
};

export default {
  name: "linear-scan",
  summary: "Lists the members recursively, and scans each list, as the post's second version does.",
  create: (): FindDeclaringClass => find,
} satisfies Strategy;
