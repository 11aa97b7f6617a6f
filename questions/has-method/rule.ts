import type { MemberName } from "../../lookup/chain.ts";
import type { Question } from "../../lookup/question.ts";

/** What `target[name]()` returns, or `absent` if there is no such method. An error from inside the method passes through. */
export type CallIfPresent = (target: Members, name: MemberName, absent: unknown) => unknown;

export type Members = Record<MemberName, unknown>;

/** A class may put the name of the optional method that it has under this key. */
export const IMPLEMENTS: unique symbol = Symbol.for("lookup-bench.implements");

export const hasMethod: Question<CallIfPresent, void> = {
  name: "has-method",
  summary: "Does this object have an optional method? If so, call it.",
  reference: () => (target, name, absent) => {
    const member = Reflect.get(target, name);
    return typeof member === "function" ? Reflect.apply(member, target, []) : absent;
  },
};
