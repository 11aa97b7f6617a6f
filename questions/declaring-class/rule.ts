import { type MemberName, ownValue, prototypeChain } from "../../lookup/chain.ts";
import type { FindDeclaringClass } from "../../lookup/default-question.ts";
import type { Question } from "../../lookup/question.ts";
import { type Signature, signatureOf } from "../../lookup/signatures.ts";

export type { FindDeclaringClass };

// Spelt out apart from `hasSignature`, so that a fault there cannot hide in both the strategies and their judge.
function takes(owner: object, name: MemberName, params: Signature): boolean {
  const member = ownValue(owner, name);
  if (typeof member !== "function") return false;
  const types = signatureOf(owner, name, member);
  if (types === undefined) return member.length === params.length;
  return types.length === params.length && types.every((type, index) => type === params[index]);
}

export const declaringClass: Question<FindDeclaringClass, void> = {
  name: "declaring-class",
  summary: "Which class in the chain declares this member?",
  reference: () => (start, name, params) =>
    prototypeChain(start)
      .filter((owner) => Object.getOwnPropertyDescriptor(owner, name) !== undefined)
      .find((owner) => params === undefined || takes(owner, name, params)) ?? null,
};
