import { prototypeChain } from "../../lookup/chain.ts";
import type { AskFeature, Recipe } from "../../lookup/programs/recipe.ts";
import { OF_ANY_CHAIN, OF_ANY_MEMBER } from "../../lookup/programs/traits.ts";
import { redeclared } from "../declarers.ts";
import type { FindSetter } from "./rule.ts";
import { getSetters } from "./setters.ts";

function given(trait: string, ...values: string[]): AskFeature[] {
  return values.map((value) => ({ traits: [trait], ask: ({ type }) => [`${type}.prototype`, value] }));
}

export const programs: Recipe<Parameters<FindSetter>, void> = {
  traits: [
    {
      name: "closest-type",
      summary: "Of several setters that fit, the closest type wins, and not the first found.",
      downside: "may pick a setter for a more distant type",
    },
    {
      name: "hidden-setters",
      summary: "A subclass's member hides the base's setter of that name.",
      downside: "finds setters that a subclass has hidden",
    },
    {
      name: "null-values",
      summary: "Only a setter for Object takes null or undefined, and none takes an object with no prototype.",
      downside: "mishandles null and undefined",
    },
    { name: "primitives", summary: "A primitive counts as its wrapper type.", downside: "mishandles primitive values" },
    "not-callable",
    ...OF_ANY_MEMBER.filter((trait) => trait !== "fields"),
    ...OF_ANY_CHAIN,
    "polluted-prototype",
  ],
  holds: "setters",
  ask: ({ subject, otherInstance }) => [subject, otherInstance],
  asks: [
    ...given("null-values", "null", "undefined", "Object.create(null)"),
    ...given("primitives", '""', '"text"', "0", "1", "false", "1n"),
  ],
  needs: ([prototype, value]) => {
    const types = prototypeChain(Object(value)).slice(1);
    return [
      getSetters(prototype).filter(({ takes }) => types.includes(takes)).length > 1 && "closest-type",
      redeclared(prototype).length > 0 && "hidden-setters",
    ];
  },
};
