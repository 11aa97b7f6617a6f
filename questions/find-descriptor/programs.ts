import type { Recipe } from "../../lookup/programs/recipe.ts";
import { OF_ANY_CHAIN, OF_ANY_MEMBER } from "../../lookup/programs/traits.ts";
import { type FindDescriptor, findDescriptor } from "./rule.ts";

export const programs: Recipe<Parameters<FindDescriptor>, void> = {
  traits: [
    "not-callable",
    "attributes",
    ...OF_ANY_MEMBER.filter((trait) => trait !== "attributes"),
    "statics",
    "replacement",
    ...OF_ANY_CHAIN,
  ],
  ask: ({ subject, key }) => [subject, key],
  needs: (query) => [findDescriptor.reference()(...query)?.configurable === false && "attributes"],
};
