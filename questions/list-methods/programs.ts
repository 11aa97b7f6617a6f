import { ownValue } from "../../lookup/chain.ts";
import type { Recipe } from "../../lookup/programs/recipe.ts";
import { OF_ANY_CHAIN, OF_ANY_MEMBER } from "../../lookup/programs/traits.ts";
import { redeclared } from "../declarers.ts";
import type { ListMethods } from "./rule.ts";

export const programs: Recipe<Parameters<ListMethods>, void> = {
  traits: [
    "overriding",
    "not-callable",
    {
      name: "hidden-methods",
      summary: "A nearer member that is no function hides a method.",
      downside: "lists methods that a nearer member hides",
    },
    ...OF_ANY_MEMBER,
    ...OF_ANY_CHAIN,
    "polluted-prototype",
  ],
  ask: ({ subject }) => [subject],
  needs: ([start]) =>
    redeclared(start).map(([name, [nearest]]) =>
      typeof ownValue(nearest as object, name) === "function" ? "overriding" : "hidden-methods",
    ),
};
