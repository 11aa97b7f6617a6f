import { type MemberName, ownValue, prototypeChain } from "../../lookup/chain.ts";
import type { Question } from "../../lookup/question.ts";
import { signatureOf } from "../../lookup/signatures.ts";

/**
 * The name of the setter whose declared type is closest to the value's class, or null. A setter is a method that
 * declares one parameter type. Of two with the same type, the nearer class's wins, and then the first declared.
 * `null` and `undefined` count as plain objects, and other primitives as their wrappers.
 */
export type FindSetter = (prototype: object, value: unknown) => MemberName | null;

export const findSetter: Question<FindSetter, void> = {
  name: "find-setter",
  summary: "Which setter takes this value, when it declares a supertype of the value's class?",
  reference: () => (prototype, value) => {
    const owners = prototypeChain(prototype);
    const names = [...new Set(owners.flatMap((owner) => Reflect.ownKeys(owner)))];
    const setters = names.flatMap((name) => {
      const owner = owners.find((candidate) => Object.hasOwn(candidate, name)) as object;
      const member = ownValue(owner, name);
      const params = typeof member === "function" ? signatureOf(owner, name, member) : undefined;
      return params?.length === 1 ? [{ name, takes: params[0]?.prototype }] : [];
    });
    const closestFirst = prototypeChain(Object(value)).slice(1);
    return closestFirst.flatMap((type) => setters.filter(({ takes }) => takes === type))[0]?.name ?? null;
  },
};
