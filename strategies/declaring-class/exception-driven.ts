import { getDeclaredMethod, NoSuchMethodError } from "../../lookup/reflection.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { FindDeclaringClass } from "../../questions/declaring-class/rule.ts";

const find: FindDeclaringClass = (owner, name, params) => {
  try {
    getDeclaredMethod(owner, name, params);
    return owner;
  } catch (error) {
    if (!(error instanceof NoSuchMethodError)) throw error;
    const parent: object | null = Object.getPrototypeOf(owner);
    return parent === null ? null : find(parent, name, params);
  }
};

export default {
  name: "exception-driven",
  summary: "Catches an error at each class, and recurses, as the post's first version does.",
  create: (): FindDeclaringClass => find,
} satisfies Strategy;
