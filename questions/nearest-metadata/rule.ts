import { type MemberName, prototypeChain, type Type } from "../../lookup/chain.ts";
import type { Question } from "../../lookup/question.ts";
import { type Registrations, registrationsByClass } from "../../lookup/registrations.ts";

/** The value under the key of the class itself or else of the nearest that it extends, or `undefined`. */
export type NearestMetadata = (target: Type, key: MemberName) => unknown;

export const nearestMetadata: Question<NearestMetadata, Registrations> = {
  name: "nearest-metadata",
  summary: "What did the nearest class register under this key?",
  reference: (setup) => {
    const byClass = registrationsByClass(setup);
    return (target, key) =>
      prototypeChain(target)
        .map((type) => byClass.get(type)?.findLast((entry) => entry.key === key))
        .find((entry) => entry !== undefined)?.value;
  },
};
