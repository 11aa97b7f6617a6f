import { type MemberName, prototypeChain } from "../../lookup/chain.ts";
import type { Question } from "../../lookup/question.ts";

/** Whether the instance, or a class between it and the base, declares `name`. No getter is run. */
export type IsOverridden = (instance: object, name: MemberName) => boolean;

export interface BaseClass {
  /** The base class's prototype. It is in the chain of every instance. */
  base: object;
}

/** A subclass may put the name of the method that it overrides under this key. */
export const OVERRIDES: unique symbol = Symbol.for("lookup-bench.overrides");

export const isOverridden: Question<IsOverridden, BaseClass> = {
  name: "is-overridden",
  summary: "Has a subclass replaced the base's method?",
  reference:
    ({ base }) =>
    (instance, name) => {
      const chain = prototypeChain(instance);
      return chain.slice(0, chain.indexOf(base)).some((owner) => Reflect.ownKeys(owner).includes(name));
    },
};
