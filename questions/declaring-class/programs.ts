import type { Recipe } from "../../lookup/programs/recipe.ts";
import { OF_ANY_CHAIN, OF_ANY_MEMBER } from "../../lookup/programs/traits.ts";
import type { FindDeclaringClass } from "./rule.ts";

export const programs: Recipe<Parameters<FindDeclaringClass>, void> = {
  traits: ["not-callable", ...OF_ANY_MEMBER, "statics", "signatures", ...OF_ANY_CHAIN],
  ask: ({ subject, key }) => [subject, key],
  asks: ["[]", "[X]", "[String]", "[String, X]", "[X, String]", "[undefined]"].map((types) => ({
    traits: ["signatures"],
    ask: ({ subject, key, other }) => [subject, key, types.replace("X", other)],
  })),
};
