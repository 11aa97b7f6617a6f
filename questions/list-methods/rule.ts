import { isObjectPrototype, type MemberName, ownValue, prototypeChain } from "../../lookup/chain.ts";
import type { Question } from "../../lookup/question.ts";

/**
 * The name of every method of `start`, inherited ones too, once each and in any order. It leaves out `constructor`,
 * and what only a realm's `Object.prototype` declares. A nearer member that is no function hides a method. No getter is run.
 */
export type ListMethods = (start: object) => readonly MemberName[];

export const listMethods: Question<ListMethods, void> = {
  name: "list-methods",
  summary: "Which methods does this class have, inherited ones too?",
  reference: () => (start) => {
    const owners = prototypeChain(start).filter((owner) => !isObjectPrototype(owner));
    const names = new Set(owners.flatMap((owner) => Reflect.ownKeys(owner)));
    const nearestOwner = (name: MemberName): object => owners.find((owner) => Object.hasOwn(owner, name)) as object;
    return [...names].filter(
      (name) => name !== "constructor" && typeof ownValue(nearestOwner(name), name) === "function",
    );
  },
  same: (expected, actual) => {
    const given = new Set(actual);
    return [...actual].length === expected.length && expected.every((name) => given.has(name));
  },
};
