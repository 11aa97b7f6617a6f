import type { MemberName } from "../../lookup/chain.ts";
import type { Question } from "../../lookup/question.ts";

/** What `target[name]()` returns, or `absent` if there is no such method. An error from inside the method passes through. */
export type CallIfPresent = (target: Members, name: MemberName, absent: unknown) => unknown;

export type Members = Record<MemberName, unknown>;

/** A class may put the name of the optional method that it has under this key. */
export const IMPLEMENTS: unique symbol = Symbol.for("lookup-bench.implements");

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

export const hasMethod: Question<CallIfPresent, void> = {
  name: "has-method",
  summary: "Does this object have an optional method? If so, call it.",
  reference: () => (target, name, absent) => {
    const member = Reflect.get(target, name);
    return typeof member === "function" ? Reflect.apply(member, target, []) : absent;
  },
  // An async method or a generator gives a new object on every call.
  same: (expected, actual) =>
    Object.is(expected, actual) || (/Promise|Generator/.test(tagOf(expected)) && tagOf(expected) === tagOf(actual)),
};
