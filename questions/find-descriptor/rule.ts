import { type MemberName, prototypeChain } from "../../lookup/chain.ts";
import type { Question } from "../../lookup/question.ts";

/** The descriptor of the nearest property of that name, on `start` or above it. It may have more keys. No getter is run. */
export type FindDescriptor = (start: object, name: MemberName) => PropertyDescriptor | undefined;

const ATTRIBUTES = ["value", "get", "set", "writable", "enumerable", "configurable"] as const;

export const findDescriptor: Question<FindDescriptor, void> = {
  name: "find-descriptor",
  summary: "What is the nearest property descriptor for this name?",
  reference: () => (start, name) =>
    prototypeChain(start)
      .map((owner) => Object.getOwnPropertyDescriptor(owner, name))
      .find((descriptor) => descriptor !== undefined),
  same: (expected, actual) =>
    expected === undefined || actual === undefined
      ? expected === actual
      : ATTRIBUTES.every((key) => Object.is(expected[key], actual[key])),
};
