import { prototypeChain } from "../../lookup/chain.ts";
import type { Recipe } from "../../lookup/programs/recipe.ts";
import { OF_ANY_CHAIN } from "../../lookup/programs/traits.ts";
import type { FindHandler, Registry } from "./rule.ts";

export const programs: Recipe<Parameters<FindHandler>, Registry> = {
  traits: [
    {
      name: "unhandled",
      summary: "A message that no handler takes gets null.",
      downside: "fails on a message that no handler takes",
    },
    {
      name: "most-specific",
      summary: "The handler for the nearest class wins, and of two for one class the first.",
      downside: "may pick a less specific handler",
    },
    "has-instance",
    "accessors",
    "special-names",
    "fields",
    ...OF_ANY_CHAIN,
  ],
  subject: "instance",
  setup: ({ picks }) => `{ handlers: [${picks.map((type) => `{ type: ${type} }`).join(", ")}] }`,
  ask: ({ subject }) => [subject],
  asks: [
    {
      traits: ["special-names"],
      ask: ({ type, other }) => [`Object.create(${type}.prototype, { constructor: { value: ${other} } })`],
    },
  ],
  needs: ([message], { handlers }) => {
    const above = prototypeChain(message).slice(1);
    const { length } = handlers.filter(({ type }) => above.includes(type.prototype));
    return [length === 0 && "unhandled", length > 1 && "most-specific"];
  },
};
