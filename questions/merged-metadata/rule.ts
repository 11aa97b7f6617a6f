import { type MemberName, prototypeChain, type Type } from "../../lookup/chain.ts";
import type { Question } from "../../lookup/question.ts";
import { type Registrations, registrationsByClass } from "../../lookup/registrations.ts";

/** By key, in any order. */
export type Merged = ReadonlyMap<MemberName, unknown> | Readonly<Record<MemberName, unknown>>;

/** Everything that the class and those that it extends have registered. Under one key, the nearest class wins. */
export type MergedMetadata = (target: Type) => Merged;

function asMap(merged: Merged): ReadonlyMap<MemberName, unknown> {
  return merged instanceof Map
    ? merged
    : new Map(Reflect.ownKeys(merged).map((key) => [key, Reflect.get(merged, key)]));
}

export const mergedMetadata: Question<MergedMetadata, Registrations> = {
  name: "merged-metadata",
  summary: "What have this class and its ancestors registered, the subclass winning?",
  reference: (setup) => {
    const byClass = registrationsByClass(setup);
    return (target) => {
      const rootFirst = prototypeChain(target).reverse();
      return new Map(rootFirst.flatMap((type) => byClass.get(type) ?? []).map(({ key, value }) => [key, value]));
    };
  },
  same: (expected, actual) => {
    const wanted = asMap(expected);
    const given = asMap(actual);
    return (
      wanted.size === given.size &&
      [...wanted].every(([key, value]) => given.has(key) && Object.is(given.get(key), value))
    );
  },
};
